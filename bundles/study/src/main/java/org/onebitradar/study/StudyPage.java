package org.onebitradar.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Report;

/** A study's report: one HTML file with its pictures inside, and no script. */
final class StudyPage {
    private static final String STYLE =
            "body{font:15px sans-serif;margin:2em auto;max-width:1300px;padding:0 1em;color:#222}"
                    + "img{width:620px;max-width:100%}table{border-collapse:collapse;font-size:13px}div{overflow-x:auto}"
                    + "td,th{border-bottom:1px solid #ddd;padding:3px 9px;text-align:left;white-space:nowrap}"
                    + "pre{background:#f5f5f5;padding:1em;overflow-x:auto}.failed{color:#b00020}";

    private StudyPage() {}

    /** The figures' PNG files must be in the folder. */
    static String of(Summary summary, History history, List<Figure> figures, Path folder) {
        Study study = summary.study();
        StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n")
                .append(element("title", study.title()))
                .append("<style>" + STYLE + "</style>\n")
                .append(element("h1", study.title()))
                .append(
                        element(
                                "p",
                                "Seed " + study.seed() + ", up to " + study.trials()
                                        + " trials at each point. Bars and the columns _low and _high are 95% confidence intervals. Mean squared errors count only the trials in which every target was detected."));
        page.append(element("p", summary.resumption()));
        summary.roughStarts().ifPresent(line -> page.append(element("p", line)));
        summary.warnings().forEach(failure -> page.append("<p class=\"failed\">" + escaped(failure) + "</p>\n"));
        for (Figure figure : figures) {
            Path picture = folder.resolve(figure.name() + ".png");
            page.append("<img alt=\"" + escaped(figure.kinds().get(0)) + "\" src=\"data:image/png;base64,")
                    .append(Base64.getEncoder()
                            .encodeToString(FileAccess.read(picture, () -> Files.readAllBytes(picture))))
                    .append("\">\n");
        }
        return page.append(element("h2", "Summary"))
                .append(table(summary.table(false)))
                .append(element("h2", "Timing"))
                .append(table(summary.table(true)))
                .append(element("h2", "Services"))
                .append(table(Report.services(summary.services())))
                .append(element("h2", "Which build made which trials"))
                .append(table(history.madeBy()))
                .append(element("h2", "Builds"))
                .append(table(history.builds()))
                .append(element("h2", "Study file"))
                .append(element("pre", study.source().text()))
                .append("</html>\n")
                .toString();
    }

    /** Whether a page is one of these, from any release. */
    static boolean wrote(String page) {
        return page.startsWith("<!DOCTYPE html>") && page.contains(element("h2", "Study file"));
    }

    /** The PNG files inside one. */
    static List<byte[]> pictures(String page) {
        return Pattern.compile("data:image/png;base64,((?:[A-Za-z0-9+/]{4})*+(?:[A-Za-z0-9+/]{2}[A-Za-z0-9+/=]=)?)")
                .matcher(page)
                .results()
                .map(found -> Base64.getDecoder().decode(found.group(1)))
                .toList();
    }

    private static String table(List<Fields> rows) {
        List<String> keys = Fields.keys(rows);
        StringBuilder table = new StringBuilder("<div><table>\n<tr>");
        keys.forEach(key -> table.append(element("th", key)));
        for (Fields row : rows) {
            table.append("<tr>");
            for (String key : keys) {
                Object value = row.getOrDefault(key, "");
                table.append(element("td", value instanceof Double number && number.isNaN() ? "" : value.toString()));
            }
        }
        return table + "</table></div>\n";
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escaped(text) + "</" + tag + ">\n";
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
