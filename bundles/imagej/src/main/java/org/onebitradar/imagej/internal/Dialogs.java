package org.onebitradar.imagej.internal;

import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.TextField;
import java.io.File;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.onebitradar.api.Service;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.InputException;

/**
 * Values from dialogs that are built from the declarations, and recorded for macros.
 *
 * @param memory the last answer to each field of this command
 */
record Dialogs(Engine engine, String title, Map<String, String> memory) implements Questions {
    private static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    private static final int HELP_WIDTH = 88;

    @Override
    public Answers ask(String message, List<Field> fields) {
        for (String complaint = ""; ; ) {
            GenericDialog dialog = new GenericDialog(title);
            dialog.setInsets(0, 5, 8);
            dialog.addMessage(message);
            if (!complaint.isEmpty()) {
                dialog.addMessage(complaint, null, new Color(0xB00020));
            }
            Map<String, Supplier<String>> readers = new LinkedHashMap<>();
            fields.forEach(field -> readers.put(field.key(), add(dialog, field)));
            dialog.showDialog();
            if (dialog.wasCanceled()) {
                throw new CancellationException();
            }
            Map<String, String> given = new HashMap<>();
            readers.forEach((key, reader) -> given.put(key, reader.get().strip()));
            memory.putAll(given);
            Answers answers = new Answers(fields, given);
            try {
                fields.forEach(field -> field.setting().parse(answers.text(field.key())));
                fields.forEach(field -> record(field, answers.text(field.key())));
                return answers;
            } catch (InputException e) {
                complaint = String.valueOf(e.getMessage());
            }
        }
    }

    // The dialog's own getNext methods would record under the label's first word, and leave an unticked box out.
    private Supplier<String> add(GenericDialog dialog, Field field) {
        Setting<?> setting = field.setting();
        String value = memory.getOrDefault(field.key(), field.initial());
        Supplier<String> reader;
        if (setting.type() == Setting.Type.FLAG) {
            dialog.addChoice(field.label(), new String[] {"no", "yes"}, value.matches("true|yes|on|1") ? "yes" : "no");
            Choice choice = (Choice) dialog.getChoices().lastElement();
            reader = () -> Boolean.toString(choice.getSelectedIndex() == 1);
        } else if (setting.type() == Setting.Type.CHOICE) {
            dialog.addChoice(
                    field.label(),
                    setting.choices().toArray(String[]::new),
                    setting.choices().contains(value) ? value : field.initial());
            reader = ((Choice) dialog.getChoices().lastElement())::getSelectedItem;
        } else {
            switch (field.widget()) {
                case FILE -> dialog.addFileField(field.label(), value, 22);
                case FOLDER -> dialog.addDirectoryField(field.label(), value, 22);
                case VALUE -> dialog.addStringField(field.label(), value, setting.type() == Setting.Type.TEXT ? 14 : 8);
            }
            reader = ((TextField) dialog.getStringFields().lastElement())::getText;
        }
        place(dialog, 1, 0);
        dialog.addToSameRow();
        dialog.addMessage(setting.help().replaceAll("(.{" + HELP_WIDTH + ",}?) ", "$1\n"), SMALL, Color.DARK_GRAY);
        place(dialog, 2, 10);
        return reader;
    }

    // Keeps the newest component to one column. ImageJ lets a wide field span
    // the rest, which would push its help out of sight.
    private static void place(GenericDialog dialog, int column, int gap) {
        java.awt.Component newest = dialog.getComponent(dialog.getComponentCount() - 1);
        GridBagLayout layout = (GridBagLayout) dialog.getLayout();
        GridBagConstraints cell = layout.getConstraints(newest);
        cell.gridx = column;
        cell.gridwidth = 1;
        cell.insets = new Insets(2, gap, 2, 0);
        layout.setConstraints(newest, cell);
    }

    private static void record(Field field, String value) {
        if (Recorder.record && !value.isEmpty()) {
            Recorder.recordOption(
                    field.key(), field.widget() == Field.Widget.VALUE ? value : value.replace(File.separatorChar, '/'));
        }
    }

    @Override
    public <S extends Service> Binding<S> bind(Class<S> type, Answers answers, String key) {
        return engine.select(settings(Kind.of(type), answers.text(key))).bind(type, answers.text(key));
    }

    // A dialog for the service, then one for each service that it uses.
    @Override
    public Map<String, String> settings(Kind kind, String name) {
        Map<String, String> values = new HashMap<>();
        for (Installed service : kind.installed(engine)) {
            if (service.name().equals(name) && !service.settings().isEmpty()) {
                String prefix = name.toLowerCase(Locale.ROOT) + ".";
                Answers answers = ask(
                        "Settings of " + name + "\n" + service.summary(),
                        service.settings().stream()
                                .map(setting -> {
                                    String initial = service.defaults().getOrDefault(setting.key(), "");
                                    Setting<?> shown = setting.serviceType()
                                            .<Setting<?>>map(inner -> Field.service(
                                                            engine,
                                                            kind.using(inner).orElseThrow(),
                                                            setting.key(),
                                                            initial,
                                                            setting.help())
                                                    .setting())
                                            .orElse(setting);
                                    return new Field(shown, Field.Widget.VALUE, prefix + setting.key(), initial);
                                })
                                .toList());
                values.putAll(answers.given());
                service.settings()
                        .forEach(setting -> setting.serviceType()
                                .ifPresent(inner -> values.putAll(settings(
                                        kind.using(inner).orElseThrow(), answers.text(prefix + setting.key())))));
            }
        }
        return values;
    }

    @Override
    public Map<String, String> rest() {
        return Map.of();
    }

    @Override
    public void requireNoMore() {}
}
