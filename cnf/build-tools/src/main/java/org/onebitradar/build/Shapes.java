package org.onebitradar.build;

import aQute.bnd.classfile.ClassFile;
import aQute.bnd.classfile.PermittedSubclassesAttribute;
import aQute.bnd.classfile.RecordAttribute;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Resource;
import java.io.DataInputStream;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a program may take to be complete: a record's components, a sealed type's subtypes and an enum's constants. To
 * baselining, one more is a harmless addition, but it breaks casts, patterns, switches and copies.
 */
final class Shapes {
    private Shapes() {}

    static List<String> changes(Jar older, Jar newer, String packageName) throws Exception {
        List<String> changes = new ArrayList<>();
        Map<String, Resource> classes = older.getDirectory(packageName.replace('.', '/'));
        for (String path : classes == null ? List.<String>of() : classes.keySet()) {
            if (path.endsWith(".class") && newer.getResource(path) != null) {
                ClassFile before = parse(older.getResource(path));
                List<String> after = shape(parse(newer.getResource(path)));
                if (Modifier.isPublic(before.access) && !shape(before).equals(after)) {
                    changes.add(before.this_class.replace('/', '.') + " was released with " + shape(before)
                            + ", and must not have " + after);
                }
            }
        }
        return changes;
    }

    private static ClassFile parse(Resource resource) throws Exception {
        try (DataInputStream in = new DataInputStream(resource.openInputStream())) {
            return ClassFile.parseClassFile(in);
        }
    }

    private static List<String> shape(ClassFile type) {
        return Stream.of(
                        type.getAttribute(RecordAttribute.class).stream()
                                .flatMap(record -> Arrays.stream(record.components))
                                .map(component -> component.name),
                        type.getAttribute(PermittedSubclassesAttribute.class).stream()
                                .flatMap(permitted -> Arrays.stream(permitted.classes))
                                .sorted(),
                        Arrays.stream(type.fields)
                                .filter(field -> (field.access & ClassFile.ACC_ENUM) != 0)
                                .map(field -> field.name))
                .flatMap(part -> part)
                .toList();
    }
}
