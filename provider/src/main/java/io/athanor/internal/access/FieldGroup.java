package io.athanor.internal.access;

import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Copies many fields of an object from an array, or compares them with one, in straight-line code. */
public final class FieldGroup {

    interface Code {
        void fill(Object owner, @Nullable Object[] values);

        boolean equal(Object owner, @Nullable Object[] values);
    }

    private static final List<Class<?>> COMPARED_UNBOXED = List.of(boolean.class, int.class, long.class, double.class);

    private final List<Property> fields;
    private final int[] positions;
    private @Nullable Code code;
    private int calls;

    /** @param positions where each field's value is in the arrays */
    public FieldGroup(List<Property> fields, int[] positions) {
        this.fields = List.copyOf(fields);
        this.positions = positions.clone();
    }

    public void fill(Object owner, @Nullable Object[] values) {
        Code generated = code();
        if (generated == null) {
            fillEach(owner, values);
            return;
        }
        try {
            generated.fill(owner, values);
        } catch (RuntimeException e) {
            fillEach(owner, values); // Fails again, and names the field.
            throw e;
        }
    }

    /** Whether each field {@code equals} its value in the array. */
    public boolean equal(Object owner, @Nullable Object[] values) {
        Code generated = code();
        if (generated != null) {
            return generated.equal(owner, values);
        }
        for (int i = 0; i < positions.length; i++) {
            if (!Objects.equals(fields.get(i).get(owner), values[positions[i]])) {
                return false;
            }
        }
        return true;
    }

    private void fillEach(Object owner, @Nullable Object[] values) {
        for (int i = 0; i < positions.length; i++) {
            fields.get(i).set(owner, values[positions[i]]);
        }
    }

    private @Nullable Code code() {
        // Half the threshold, so that the fields are spared generating accessors of their own.
        if (code == null && ++calls > HiddenClass.WARM_AFTER / 2) {
            try {
                code = generate();
            } catch (IllegalAccessException e) {
                throw Members.failure("Generating the accessors of " + fields, e);
            }
        }
        return code;
    }

    private Code generate() throws IllegalAccessException {
        HiddenClass<Code> generated = new HiddenClass<>(Code.class);
        MethodVisitor fill = generated.method("fill", MethodType.methodType(void.class, Object.class, Object[].class));
        MethodVisitor equal =
                generated.method("equal", MethodType.methodType(boolean.class, Object.class, Object[].class));
        equal.visitInsn(Opcodes.ICONST_1);
        for (int i = 0; i < positions.length; i++) {
            Property field = fields.get(i);
            int position = positions[i];
            generated.call(
                    fill,
                    field.setterHandle().asType(MethodType.methodType(void.class, Object.class, Object.class)),
                    () -> {
                        fill.visitVarInsn(Opcodes.ALOAD, 1);
                        pushValue(fill, position);
                    });

            Class<?> compared = COMPARED_UNBOXED.contains(field.type()) ? field.type() : Object.class;
            generated.call(
                    equal,
                    field.getterHandle().asType(MethodType.methodType(compared, Object.class)),
                    () -> equal.visitVarInsn(Opcodes.ALOAD, 1));
            pushValue(equal, position);
            equal.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    Type.getInternalName(FieldGroup.class),
                    "same",
                    MethodType.methodType(boolean.class, compared, Object.class).toMethodDescriptorString(),
                    false);
            equal.visitInsn(Opcodes.IAND);
        }
        HiddenClass.end(fill, Opcodes.RETURN);
        HiddenClass.end(equal, Opcodes.IRETURN);
        return generated.instantiate();
    }

    private static void pushValue(MethodVisitor code, int position) {
        code.visitVarInsn(Opcodes.ALOAD, 2);
        code.visitLdcInsn(position);
        code.visitInsn(Opcodes.AALOAD);
    }

    // The generated code calls these. The primitive ones spare it the boxing.

    static boolean same(@Nullable Object field, @Nullable Object value) {
        return Objects.equals(field, value);
    }

    static boolean same(boolean field, @Nullable Object value) {
        return value instanceof Boolean boxed && boxed == field;
    }

    static boolean same(int field, @Nullable Object value) {
        return value instanceof Integer boxed && boxed == field;
    }

    static boolean same(long field, @Nullable Object value) {
        return value instanceof Long boxed && boxed == field;
    }

    static boolean same(double field, @Nullable Object value) {
        return value instanceof Double boxed && Double.compare(boxed, field) == 0;
    }
}
