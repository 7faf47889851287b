package io.athanor.internal.enhance;

import io.athanor.internal.access.Enhancement;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What the enhancer needs to know of a class, read from its class file. */
final class ClassOutline extends ClassVisitor {
    private final Map<String, Integer> fields = new HashMap<>();
    private final @Nullable String superName;
    private boolean managed;
    private boolean embeddable;
    private boolean defers;
    private boolean enhanced;

    private ClassOutline(@Nullable String superName) {
        super(Opcodes.ASM9);
        this.superName = superName;
    }

    static ClassOutline of(ClassReader reader) {
        ClassOutline outline = new ClassOutline(reader.getSuperName());
        reader.accept(outline, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        return outline;
    }

    /** For a class whose file cannot be had. */
    static ClassOutline unknown() {
        return new ClassOutline(null);
    }

    @Nullable
    String superName() {
        return superName;
    }

    /** Whether it is annotated as an entity, a mapped superclass or an embeddable. A record cannot change, so none is. */
    boolean isManaged() {
        return managed || (embeddable && !"java/lang/Record".equals(superName));
    }

    boolean hasDeferredAttributes() {
        return defers && !embeddable;
    }

    boolean isEnhanced() {
        return enhanced;
    }

    /** The modifiers of a field that it declares; null if it has none of that name. */
    @Nullable
    Integer field(String name) {
        return fields.get(name);
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        managed |= descriptor.equals("Ljakarta/persistence/Entity;")
                || descriptor.equals("Ljakarta/persistence/MappedSuperclass;");
        embeddable |= descriptor.equals("Ljakarta/persistence/Embeddable;");
        return null;
    }

    @Override
    public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
        fields.put(name, access);
        enhanced |= name.startsWith(Enhancement.PREFIX);
        return new FieldVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                return onMember(annotation);
            }
        };
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        enhanced |= name.startsWith(Enhancement.PREFIX);
        return new MethodVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                return onMember(annotation);
            }
        };
    }

    private @Nullable AnnotationVisitor onMember(String annotation) {
        defers |= annotation.equals("Lio/athanor/annotations/Deferred;");
        if (!annotation.equals("Ljakarta/persistence/Basic;")) {
            return null;
        }
        return new AnnotationVisitor(Opcodes.ASM9) {
            @Override
            public void visitEnum(String element, String type, String constant) {
                defers |= constant.equals("LAZY");
            }
        };
    }
}
