package io.athanor.internal.enhance;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** Enhances entities, mapped superclasses and embeddables, and any other class that uses their fields. */
public final class Enhancer {
    /** Gives class files by internal name, such as {@code shop/Order}. */
    public interface ClassFiles {
        @Nullable
        InputStream open(String name) throws IOException;
    }

    private static final int FIELD_REFERENCE = 9;
    private static final int NOT_PERSISTENT = Opcodes.ACC_STATIC | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC;

    private final ClassFiles classFiles;
    private final Map<String, ClassOutline> outlines = new ConcurrentHashMap<>();

    public Enhancer(ClassFiles classFiles) {
        this.classFiles = classFiles;
    }

    /** The enhanced class file; null if it is enhanced already or needs no change. */
    public byte @Nullable [] enhance(byte[] classFile) {
        ClassReader reader = new ClassReader(classFile);
        ClassOutline outline = ClassOutline.of(reader);
        // The rewriter adds stack map frames, which older class files may not have.
        if (outline.isEnhanced() || reader.readUnsignedShort(6) < Opcodes.V1_7) {
            return null;
        }
        Fields fields = new Fields(reader.getClassName(), outline);
        if (!outline.isManaged() && !usesEntityFields(reader, fields)) {
            return null;
        }
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        reader.accept(new ClassRewriter(writer, outline, fields), 0);
        return writer.toByteArray();
    }

    /** Goes by the constant pool, which spares parsing the code of nearly every class. */
    private static boolean usesEntityFields(ClassReader reader, Fields fields) {
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int item = 1; item < reader.getItemCount(); item++) {
            int offset = reader.getItem(item);
            if (offset > 0 && reader.readByte(offset - 1) == FIELD_REFERENCE) {
                int nameAndType = reader.getItem(reader.readUnsignedShort(offset + 2));
                if (fields.persistent(reader.readClass(offset, buffer), reader.readUTF8(nameAndType, buffer)) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    private ClassOutline outline(String name) {
        // Not computeIfAbsent: opening a file may load a class, and so come back here.
        ClassOutline known = outlines.get(name);
        if (known == null) {
            try (InputStream file = name.startsWith("java/") ? null : classFiles.open(name)) {
                known = file == null ? ClassOutline.unknown() : ClassOutline.of(new ClassReader(file));
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot read the class file of " + name, e);
            }
            outlines.put(name, known);
        }
        return known;
    }

    /** Resolves the fields that one class refers to. */
    final class Fields {
        private final String user;
        private final ClassOutline userOutline;

        private Fields(String user, ClassOutline userOutline) {
            this.user = user;
            this.userOutline = userOutline;
        }

        /** The modifiers of the field, if a managed class declares it and it may be persistent. */
        @Nullable
        Integer persistent(String owner, String name) {
            for (String type = owner; type != null; type = of(type).superName()) {
                Integer access = of(type).field(name);
                if (access != null) {
                    return of(type).isManaged() && (access & NOT_PERSISTENT) == 0 ? access : null;
                }
            }
            return null;
        }

        boolean hasManagedSuperclass() {
            String type = userOutline.superName();
            while (type != null && !of(type).isManaged()) {
                type = of(type).superName();
            }
            return type != null;
        }

        boolean isSubclass(String subclass, String superclass) {
            String type = subclass;
            while (type != null && !type.equals(superclass)) {
                type = of(type).superName();
            }
            return type != null;
        }

        private ClassOutline of(String type) {
            return type.equals(user) ? userOutline : outline(type);
        }
    }
}
