package io.athanor.internal.boot;

import io.athanor.internal.metamodel.AthanorMetamodel;
import io.athanor.internal.metamodel.MetaManaged;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.metamodel.StaticMetamodel;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fills in the fields of the canonical metamodel classes, {@code Book_} for {@code Book}, where there are any. */
final class StaticMetamodels {

    private StaticMetamodels() {}

    static void fill(Model model, EntityManagerFactory factory) {
        List<Class<?>> managed = new ArrayList<>(model.otherClasses().mappedSuperclasses());
        managed.addAll(model.otherClasses().embeddables());
        for (EntityType entity : model.entities()) {
            managed.add(entity.javaType());
        }
        for (Class<?> type : managed) {
            Class<?> canonical = load(type.getName().concat("_"), type);
            if (canonical == null && type.getName().contains("$")) {
                canonical = load(type.getName().replace("$", "_$").concat("_"), type);
            }
            if (canonical != null) {
                fill(canonical, ((AthanorMetamodel) factory.getMetamodel()).managedType(type), factory);
            }
        }
    }

    private static @Nullable Class<?> load(String name, Class<?> beside) {
        try {
            Class<?> found = Class.forName(name, false, beside.getClassLoader());
            return found.isAnnotationPresent(StaticMetamodel.class) ? found : null;
        } catch (ClassNotFoundException none) {
            return null;
        }
    }

    private static void fill(Class<?> canonical, MetaManaged<?> type, EntityManagerFactory factory) {
        for (Field field : canonical.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) || Modifier.isFinal(field.getModifiers())) {
                continue;
            }
            Object value = value(field, type, factory);
            // A field with no counterpart stays null: another unit may map the class in another way.
            if (field.getType().isInstance(value)) {
                try {
                    field.setAccessible(true);
                    field.set(null, value);
                } catch (IllegalAccessException | InaccessibleObjectException e) {
                    throw new PersistenceException(
                            canonical.getName()
                                    + " cannot be filled in. Open its package to Athanor in module-info.java",
                            e);
                }
            }
        }
    }

    private static @Nullable Object value(Field field, MetaManaged<?> type, EntityManagerFactory factory) {
        String name = field.getName();
        if (field.getType() == TypedQueryReference.class) {
            return named(factory.getNamedQueries(Object.class), name, "_");
        }
        if (field.getType() == EntityGraph.class) {
            return named(factory.getNamedEntityGraphs(Object.class), name, "");
        }
        return name.equals("class_") ? type : type.find(name);
    }

    private static @Nullable Object named(Map<String, ?> candidates, String field, String suffix) {
        for (Map.Entry<String, ?> candidate : candidates.entrySet()) {
            if (field.equals("_" + candidate.getKey().replaceAll("\\P{javaJavaIdentifierPart}", "_") + suffix)) {
                return candidate.getValue();
            }
        }
        return null;
    }
}
