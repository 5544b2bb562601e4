package org.onebitradar.build;

import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * Adds stack map frames to a library's classes for Java 5, such as picocli's. Java leaves classes that have none out of a
 * class-data archive, and verifies them the slow way at each start. It loads the library only to learn its hierarchy.
 */
final class StackMaps extends ClassLoader {
    /** Where a class file has its major version. */
    private static final int VERSION_AT = 6;

    private final Map<String, byte[]> library;

    /** From the entries of its jar. */
    StackMaps(Map<String, byte[]> library) {
        super(getPlatformClassLoader());
        this.library = library;
    }

    /** The same class for Java 6, or itself if it is not for Java 5. */
    byte[] add(byte[] code) {
        ClassReader reader = new ClassReader(code);
        if (reader.readUnsignedShort(VERSION_AT) != Opcodes.V1_5) {
            return code;
        }
        byte[] later = code.clone();
        later[VERSION_AT + 1] = Opcodes.V1_6;
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
            @Override
            protected ClassLoader getClassLoader() {
                return StackMaps.this;
            }
        };
        new ClassReader(later).accept(writer, 0);
        return writer.toByteArray();
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] code = library.get(name.replace('.', '/') + ".class");
        if (code == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, code, 0, code.length);
    }
}
