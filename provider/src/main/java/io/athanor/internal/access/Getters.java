package io.athanor.internal.access;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Finds the methods that do nothing but return one of some attributes, and so may run on a reference that has only
 * those. It goes by the bytecode, because a name proves nothing: {@code getId} may return another field.
 */
public final class Getters {

    private Getters() {}

    /** How the use of an enhanced field is named among the methods. */
    static String ofField(String name) {
        return "#".concat(name);
    }

    public static Set<String> of(Class<?> entityClass, List<Property> properties) {
        Set<String> getters = new HashSet<>();
        Set<String> fields = new HashSet<>();
        for (Property property : properties) {
            (property.member() instanceof Field ? fields : getters)
                    .add(property.member().getName());
            getters.add(ofField(property.name()));
        }
        Set<String> seen = new HashSet<>();
        for (Class<?> type = entityClass; type != Object.class && !fields.isEmpty(); type = type.getSuperclass()) {
            try (InputStream bytes =
                    type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                new ClassReader(bytes).accept(new Scan(fields, seen, getters), ClassReader.SKIP_DEBUG);
            } catch (IOException | IllegalArgumentException unreadable) {
                break; // The remaining getters load the reference, which costs a statement and is still right.
            }
        }
        return Set.copyOf(getters);
    }

    private static final class Scan extends ClassVisitor {
        private final Set<String> fields;
        private final Set<String> seen;
        private final Set<String> getters;

        Scan(Set<String> fields, Set<String> seen, Set<String> getters) {
            super(Opcodes.ASM9);
            this.fields = fields;
            this.seen = seen;
            this.getters = getters;
        }

        @Override
        public @Nullable MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] exceptions) {
            if (!descriptor.startsWith("()")
                    || descriptor.equals("()V")
                    || (access & Opcodes.ACC_BRIDGE) != 0
                    || !seen.add(name)) {
                return null;
            }
            return new MethodVisitor(Opcodes.ASM9) {
                private boolean readsField;
                private boolean doesMore;

                @Override
                public void visitFieldInsn(int opcode, String owner, String field, String type) {
                    readsField = true;
                    doesMore |= opcode != Opcodes.GETFIELD || !fields.contains(field);
                }

                @Override
                public void visitMethodInsn(int opcode, String owner, String method, String type, boolean onInterface) {
                    if (method.startsWith(Enhancement.READER)) {
                        visitFieldInsn(Opcodes.GETFIELD, owner, method.substring(Enhancement.READER.length()), type);
                        return;
                    }
                    boolean boxing = owner.startsWith("java/lang/")
                            && !type.contains("Object")
                            && (method.equals("valueOf") || method.endsWith("Value"));
                    doesMore |= !boxing;
                }

                @Override
                public void visitInvokeDynamicInsn(String method, String type, Handle bootstrap, Object... arguments) {
                    doesMore = true;
                }

                @Override
                public void visitEnd() {
                    if (readsField && !doesMore) {
                        getters.add(name);
                    }
                }
            };
        }
    }
}
