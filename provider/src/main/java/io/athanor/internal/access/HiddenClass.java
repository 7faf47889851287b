package io.athanor.internal.access;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Builds a class whose code calls method handles that are constants, which the JIT compiles to the field access or call
 * itself. So generated code needs no access to the user's classes, and goes away with its last instance.
 */
final class HiddenClass<T> {

    /** How often an accessor is used through reflection before code is generated for it. */
    static final int WARM_AFTER = 64;

    static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private static final String HANDLE = "java/lang/invoke/MethodHandle";

    private final Class<T> contract;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final List<MethodHandle> handles = new ArrayList<>();

    /** @param contract an interface of this package */
    HiddenClass(Class<T> contract) {
        this.contract = contract;
        String name = Type.getInternalName(contract);
        writer.visit(
                Opcodes.V17, Opcodes.ACC_FINAL, name + "$Generated", null, "java/lang/Object", new String[] {name});
        MethodVisitor constructor = method("<init>", MethodType.methodType(void.class));
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        end(constructor, Opcodes.RETURN);
    }

    /** An instance of an interface with one method, which calls the handle. */
    static <T> T calling(Class<T> contract, MethodHandle handle) {
        Method only = contract.getDeclaredMethods()[0];
        MethodType type = MethodType.methodType(only.getReturnType(), only.getParameterTypes());
        HiddenClass<T> generated = new HiddenClass<>(contract);
        MethodVisitor code = generated.method(only.getName(), type);
        generated.call(code, handle.asType(type), () -> {
            for (int i = 1; i <= type.parameterCount(); i++) {
                code.visitVarInsn(Opcodes.ALOAD, i);
            }
        });
        end(code, Type.getType(type.returnType()).getOpcode(Opcodes.IRETURN));
        return generated.instantiate();
    }

    MethodVisitor method(String name, MethodType type) {
        return writer.visitMethod(Opcodes.ACC_PUBLIC, name, type.toMethodDescriptorString(), null, null);
    }

    /** Emits a call of the handle, whose type may name only the JDK's classes, on what {@code arguments} emits. */
    void call(MethodVisitor code, MethodHandle handle, Runnable arguments) {
        Handle classData = new Handle(
                Opcodes.H_INVOKESTATIC,
                "java/lang/invoke/MethodHandles",
                "classDataAt",
                "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;I)Ljava/lang/Object;",
                false);
        code.visitLdcInsn(new ConstantDynamic("_", "L" + HANDLE + ";", classData, handles.size()));
        handles.add(handle);
        arguments.run();
        code.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, HANDLE, "invokeExact", handle.type().toMethodDescriptorString(), false);
    }

    static void end(MethodVisitor code, int returnOpcode) {
        code.visitInsn(returnOpcode);
        code.visitMaxs(0, 0);
    }

    T instantiate() {
        try {
            Class<?> type = LOOKUP.defineHiddenClassWithClassData(writer.toByteArray(), List.copyOf(handles), true)
                    .lookupClass();
            return contract.cast(type.getDeclaredConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Could not generate a " + contract.getSimpleName(), e);
        }
    }
}
