package io.athanor.internal.schema.dynamic;

import io.athanor.schema.DynamicEntity;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Generates and loads the classes of some blueprints, which may refer to each other. */
final class BlueprintLoader extends ClassLoader {
    private static final String SUPERCLASS = DynamicEntity.class.getName().replace('.', '/');

    private final Map<String, Blueprint> blueprints = new HashMap<>();
    private final Map<String, Class<?>> used = new HashMap<>();

    BlueprintLoader(Collection<Blueprint> entities) {
        super("athanor-dynamic", DynamicEntity.class.getClassLoader());
        for (Blueprint entity : entities) {
            blueprints.put(entity.className(), entity);
            if (entity.idClass != null) {
                blueprints.put(entity.idClass.className(), entity.idClass);
            }
            for (Class<?> type : entity.uses) {
                Class<?> element = type;
                while (element.isArray()) {
                    element = element.getComponentType();
                }
                used.put(element.getName(), element);
            }
        }
    }

    Class<?> load(Blueprint blueprint) {
        try {
            return loadClass(blueprint.className());
        } catch (ClassNotFoundException e) {
            throw new LinkageError(blueprint.className() + " is not one of this loader's", e);
        }
    }

    /** The application's classes are those of the model, whatever else the parent may have under their names. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> known = used.get(name);
        return known != null ? known : super.loadClass(name, resolve);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        Blueprint blueprint = blueprints.get(name);
        if (blueprint == null) {
            throw new ClassNotFoundException(name);
        }
        byte[] code = generate(blueprint);
        return defineClass(name, code, 0, code.length);
    }

    private static byte[] generate(Blueprint blueprint) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(
                Opcodes.V17,
                Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER,
                blueprint.className().replace('.', '/'),
                null,
                SUPERCLASS,
                null);
        for (Blueprint.Member member : blueprint.members.values()) {
            String type = descriptor(member.type());
            String generic =
                    member.element() == null ? null : type.replace(";", "<" + descriptor(member.element()) + ">;");
            writer.visitField(
                            Opcodes.ACC_PUBLIC | (member.readOnly() ? Opcodes.ACC_FINAL : 0),
                            member.name(),
                            type,
                            generic,
                            null)
                    .visitEnd();
        }
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitCode();
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, SUPERCLASS, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        constructor.visitEnd();
        writer.visitEnd();
        return writer.toByteArray();
    }

    private static String descriptor(String binaryName) {
        String path = binaryName.replace('.', '/');
        return path.startsWith("[") ? path : "L" + path + ";";
    }
}
