package io.athanor.internal.access;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the subclass of an entity whose every method calls a hook, if there is one, and then the entity's own code. */
final class ReferenceGenerator {

    static final String SUFFIX = "$Athanor";
    static final String HOOK = "$hook";
    static final String REPLACER = "$replacer";

    private static final String CONSUMER = "Ljava/util/function/Consumer;";
    private static final String FUNCTION = "Ljava/util/function/Function;";
    private static final String WRITE_REPLACE = "writeReplace()Ljava/lang/Object;";

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final String entity;
    private final String name;

    private ReferenceGenerator(Class<?> entityClass) {
        this.entity = Type.getInternalName(entityClass);
        this.name = entity + SUFFIX;
    }

    /** By name and descriptor; null if the class, its constructor or one of its methods is closed to a subclass. */
    static @Nullable Map<String, Method> methodsToOverride(Class<?> entityClass) {
        if (Modifier.isFinal(entityClass.getModifiers())
                || entityClass.isSealed()
                || Arrays.stream(entityClass.getDeclaredConstructors())
                        .noneMatch(c -> c.getParameterCount() == 0 && !Modifier.isPrivate(c.getModifiers()))) {
            return null;
        }
        Map<String, Method> methods = new LinkedHashMap<>();
        for (Class<?> type = entityClass; type != Object.class; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                int modifiers = method.getModifiers();
                if (Modifier.isStatic(modifiers) || Modifier.isPrivate(modifiers) || method.isSynthetic()) {
                    continue;
                }
                boolean visible = Modifier.isPublic(modifiers)
                        || Modifier.isProtected(modifiers)
                        || type.getPackageName().equals(entityClass.getPackageName());
                if (Modifier.isFinal(modifiers) || !visible) {
                    return null;
                }
                methods.putIfAbsent(method.getName() + Type.getMethodDescriptor(method), method);
            }
        }
        methods.remove("finalize()V");
        return methods;
    }

    static byte[] generate(Class<?> entityClass) {
        return new ReferenceGenerator(entityClass)
                .write(
                        Objects.requireNonNull(methodsToOverride(entityClass)),
                        PublicFields.lackingGetters(entityClass));
    }

    private byte[] write(Map<String, Method> methods, List<Field> lackingGetters) {
        int hidden = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
        writer.visit(
                Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC, name, null, entity, null);
        writer.visitField(hidden | Opcodes.ACC_TRANSIENT, HOOK, CONSUMER, null, null);
        writer.visitField(hidden | Opcodes.ACC_STATIC, REPLACER, FUNCTION, null, null);

        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, entity, "<init>", "()V", false);
        HiddenClass.end(constructor, Opcodes.RETURN);

        methods.values().forEach(this::override);
        lackingGetters.forEach(this::addGetter);
        if (!methods.containsKey(WRITE_REPLACE)) {
            MethodVisitor code = writer.visitMethod(hidden, "writeReplace", "()Ljava/lang/Object;", null, null);
            code.visitFieldInsn(Opcodes.GETSTATIC, name, REPLACER, FUNCTION);
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitMethodInsn(
                    Opcodes.INVOKEINTERFACE,
                    "java/util/function/Function",
                    "apply",
                    "(Ljava/lang/Object;)Ljava/lang/Object;",
                    true);
            HiddenClass.end(code, Opcodes.ARETURN);
        }
        return writer.toByteArray();
    }

    private void override(Method method) {
        // Synthetic, so that frameworks go by the entity's own method, with its annotations and generic types.
        int access = (method.getModifiers() & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED))
                | (method.isVarArgs() ? Opcodes.ACC_VARARGS : 0)
                | Opcodes.ACC_SYNTHETIC;
        String descriptor = Type.getMethodDescriptor(method);
        MethodVisitor code = writer.visitMethod(access, method.getName(), descriptor, null, null);
        callHook(code, method.getParameterCount() == 0 ? method.getName() : "");
        code.visitVarInsn(Opcodes.ALOAD, 0);
        int local = 1;
        for (Type parameter : Type.getArgumentTypes(method)) {
            code.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), local);
            local += parameter.getSize();
        }
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, entity, method.getName(), descriptor, false);
        HiddenClass.end(code, Type.getReturnType(method).getOpcode(Opcodes.IRETURN));
    }

    /** See {@link PublicFields}. */
    private void addGetter(Field field) {
        String getter = PublicFields.accessor("get", field);
        Type type = Type.getType(field.getType());
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, getter, Type.getMethodDescriptor(type), null, null);
        callHook(code, getter);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitFieldInsn(Opcodes.GETFIELD, entity, field.getName(), type.getDescriptor());
        HiddenClass.end(code, type.getOpcode(Opcodes.IRETURN));
    }

    private void callHook(MethodVisitor code, String getter) {
        Label loaded = new Label();
        pushHook(code);
        code.visitJumpInsn(Opcodes.IFNULL, loaded);
        pushHook(code);
        code.visitLdcInsn(getter);
        code.visitMethodInsn(
                Opcodes.INVOKEINTERFACE, "java/util/function/Consumer", "accept", "(Ljava/lang/Object;)V", true);
        code.visitLabel(loaded);
        code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    }

    private void pushHook(MethodVisitor code) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitFieldInsn(Opcodes.GETFIELD, name, HOOK, CONSUMER);
    }
}
