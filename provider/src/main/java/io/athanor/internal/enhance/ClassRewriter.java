package io.athanor.internal.enhance;

import io.athanor.internal.access.Enhancement;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Replaces each instruction that reads or writes an entity's field by a call of an {@link Accessor}. */
final class ClassRewriter extends ClassVisitor {
    private static final int HIDDEN = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;

    private final ClassOutline outline;
    private final Enhancer.Fields fields;
    private final Map<String, Accessor> accessors = new LinkedHashMap<>();
    private String className = "";
    private boolean isInterface;

    ClassRewriter(ClassVisitor writer, ClassOutline outline, Enhancer.Fields fields) {
        super(Opcodes.ASM9, writer);
        this.outline = outline;
        this.fields = fields;
    }

    @Override
    public void visit(int version, int access, String name, String signature, String superName, String[] interfaces) {
        className = name;
        isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
        // Dynamic constants came with Java 11.
        super.visit(
                (version & 0xFFFF) < Opcodes.V11 ? Opcodes.V11 : version,
                access,
                name,
                signature,
                superName,
                interfaces);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
        return name.equals("<init>") ? new ConstructorCode(code) : new Code(code);
    }

    @Override
    public void visitEnd() {
        accessors.values().forEach(accessor -> accessor.addTo(cv));
        if (outline.isManaged()) {
            super.visitField(HIDDEN | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, Enhancement.MARK, "Z", null, 1)
                    .visitEnd();
            if (!fields.hasManagedSuperclass()) {
                super.visitField(HIDDEN | Opcodes.ACC_TRANSIENT, Enhancement.ALARM, "Ljava/lang/Runnable;", null, null)
                        .visitEnd();
            }
            if (outline.hasDeferredAttributes()) {
                super.visitField(HIDDEN, Enhancement.DEFERRAL, "Ljava/util/function/Consumer;", null, null)
                        .visitEnd();
            }
        }
        super.visitEnd();
    }

    private class Code extends MethodVisitor {
        Code(MethodVisitor code) {
            super(Opcodes.ASM9, code);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            boolean writes = opcode == Opcodes.PUTFIELD;
            Integer access = writes || opcode == Opcodes.GETFIELD ? fields.persistent(owner, name) : null;
            if (access == null || (writes && ((access & Opcodes.ACC_FINAL) != 0 || isInitialValue(owner)))) {
                super.visitFieldInsn(opcode, owner, name, descriptor);
                return;
            }
            // The verifier lets a class at a protected field of another package only through its own type.
            boolean throughSuper = (access & Opcodes.ACC_PROTECTED) != 0
                    && fields.isSubclass(className, owner)
                    && !packageOf(owner).equals(packageOf(className));
            Accessor accessor = new Accessor(writes, owner, name, descriptor, throughSuper ? className : owner);
            accessors.putIfAbsent(accessor.name() + accessor.descriptor(), accessor);
            if (writes) {
                pushUnderConstruction(accessor);
            }
            super.visitMethodInsn(Opcodes.INVOKESTATIC, className, accessor.name(), accessor.descriptor(), isInterface);
        }

        boolean isInitialValue(String owner) {
            return false;
        }

        void pushUnderConstruction(Accessor accessor) {
            super.visitInsn(Opcodes.ACONST_NULL);
        }
    }

    /**
     * What a constructor assigns before it has looked at a parameter is an initial value, as a field's initializer is,
     * and is left alone. So is what it assigns before calling its superclass, when no method may be given the object.
     */
    private final class ConstructorCode extends Code {
        private final Set<Accessor> written = new LinkedHashSet<>();
        private int otherObjects;
        private boolean initialized;
        private boolean usedParameter;

        ConstructorCode(MethodVisitor code) {
            super(code);
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            if (opcode == Opcodes.NEW) {
                otherObjects++;
            }
            super.visitTypeInsn(opcode, type);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            if (!initialized && name.equals("<init>") && otherObjects-- == 0) {
                initialized = true;
            }
            super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
        }

        @Override
        public void visitVarInsn(int opcode, int variable) {
            usedParameter |= initialized && variable > 0;
            super.visitVarInsn(opcode, variable);
        }

        @Override
        boolean isInitialValue(String owner) {
            return !usedParameter && fields.isSubclass(className, owner);
        }

        @Override
        void pushUnderConstruction(Accessor accessor) {
            if (initialized && fields.isSubclass(className, accessor.owner())) {
                written.add(accessor);
                mv.visitVarInsn(Opcodes.ALOAD, 0);
            } else {
                super.pushUnderConstruction(accessor);
            }
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode == Opcodes.RETURN) {
                written.forEach(accessor -> accessor.endConstruction(mv));
            }
            super.visitInsn(opcode);
        }
    }

    private static String packageOf(String className) {
        return className.substring(0, className.lastIndexOf('/') + 1);
    }
}
