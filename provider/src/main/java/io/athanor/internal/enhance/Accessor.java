package io.athanor.internal.enhance;

import io.athanor.internal.access.Enhancement;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A private method that takes the place of one field instruction. It is added to the class that had the instruction, so
 * it has the same access to the field.
 *
 * @param receiver the static type of the object, which is the owner or a subclass of it
 */
record Accessor(boolean writes, String owner, String field, String fieldDescriptor, String receiver) {
    private static final String HOOK = "io/athanor/spi/EnhancedField";
    private static final String OBJECT = "Ljava/lang/Object;";
    private static final Handle BOOTSTRAP = new Handle(
            Opcodes.H_INVOKESTATIC,
            HOOK,
            "of",
            "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;Ljava/lang/Class;)L" + HOOK
                    + ";",
            false);

    /** The declared types that a view can stand for. */
    private static final Set<String> VIEWED = Set.of(
            "Ljava/util/Collection;",
            "Ljava/util/List;",
            "Ljava/util/Set;",
            "Ljava/util/SortedSet;",
            "Ljava/util/Map;",
            "Ljava/util/SortedMap;",
            "Lio/athanor/collections/KeyedMap;");

    private static final Map<String, String> WRAPPERS = Map.of(
            "Z",
            "Boolean",
            "B",
            "Byte",
            "C",
            "Character",
            "S",
            "Short",
            "I",
            "Integer",
            "J",
            "Long",
            "F",
            "Float",
            "D",
            "Double");

    String name() {
        return (writes ? Enhancement.PREFIX + "set$" : Enhancement.READER) + field;
    }

    /** A writer's last parameter is the object under construction, or null. */
    String descriptor() {
        return "(L" + receiver + ";" + (writes ? fieldDescriptor + OBJECT + ")V" : ")" + fieldDescriptor);
    }

    void addTo(ClassVisitor target) {
        MethodVisitor code = target.visitMethod(
                Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC, name(), descriptor(), null, null);
        code.visitCode();
        if (writes) {
            write(code, Type.getType(fieldDescriptor));
        } else {
            read(code, Type.getType(fieldDescriptor));
        }
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    /** Emits the call that tells the hook that {@code this} is complete. */
    void endConstruction(MethodVisitor code) {
        pushHookAndOwner(code);
        call(code, "constructed", "(" + OBJECT + ")V");
    }

    private void read(MethodVisitor code, Type type) {
        pushHookAndOwner(code);
        call(code, "beforeRead", "(" + OBJECT + ")V");
        boolean viewed = VIEWED.contains(fieldDescriptor);
        if (viewed) {
            pushHookAndOwner(code);
        }
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitFieldInsn(Opcodes.GETFIELD, owner, field, fieldDescriptor);
        if (viewed) {
            call(code, "view", "(" + OBJECT + OBJECT + ")" + OBJECT);
            code.visitTypeInsn(Opcodes.CHECKCAST, type.getInternalName());
        }
        code.visitInsn(type.getOpcode(Opcodes.IRETURN));
    }

    private void write(MethodVisitor code, Type type) {
        pushHookAndOwner(code);
        code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), 1);
        String wrapper = WRAPPERS.get(fieldDescriptor);
        if (wrapper != null) {
            code.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    "java/lang/" + wrapper,
                    "valueOf",
                    "(" + fieldDescriptor + ")Ljava/lang/" + wrapper + ";",
                    false);
        }
        code.visitVarInsn(Opcodes.ALOAD, 1 + type.getSize());
        call(code, "write", "(" + OBJECT + OBJECT + OBJECT + ")Z");
        Label done = new Label();
        code.visitJumpInsn(Opcodes.IFNE, done);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), 1);
        code.visitFieldInsn(Opcodes.PUTFIELD, owner, field, fieldDescriptor);
        code.visitLabel(done);
        code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        code.visitInsn(Opcodes.RETURN);
    }

    private void pushHookAndOwner(MethodVisitor code) {
        code.visitLdcInsn(new ConstantDynamic(field, "L" + HOOK + ";", BOOTSTRAP, Type.getObjectType(owner)));
        code.visitVarInsn(Opcodes.ALOAD, 0);
    }

    private static void call(MethodVisitor code, String method, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, HOOK, method, descriptor, false);
    }
}
