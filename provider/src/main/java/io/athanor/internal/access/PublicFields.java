package io.athanor.internal.access;

import io.athanor.schema.DynamicEntity;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The public fields of an entity, which any code may read without calling a method that could fill in a lazy reference.
 *
 * <p>Enhancement makes such a read in the application's code load the reference. JSON-B and Jackson read by reflection,
 * but take a getter where there is one, so the reference of an enhanced class has a getter for each public field. So has
 * that of a dynamic entity, whose fields no code can name.
 */
public final class PublicFields {

    private PublicFields() {}

    /** Inherited ones too. */
    public static List<Field> of(Class<?> entityClass) {
        return Arrays.stream(entityClass.getFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .toList();
    }

    /** Whether reading the field fills in a reference of that class first. */
    public static boolean isGuarded(Field field, Class<?> entityClass) {
        String name = field.getName();
        // Libraries disagree on which property a getter such as getURL or getXValue stands for.
        boolean plainName = name.matches("[a-z]([a-z0-9_]\\w*)?");
        return plainName
                && (DynamicEntity.class.isAssignableFrom(entityClass)
                        || (Enhancement.isEnhanced(entityClass) && Enhancement.isMarked(field.getDeclaringClass())));
    }

    /** Those for which the class's reference needs a getter that the class does not have. */
    static List<Field> lackingGetters(Class<?> entityClass) {
        return of(entityClass).stream()
                .filter(field -> isGuarded(field, entityClass)
                        && field.equals(Enhancement.inherited(entityClass, field.getName()))
                        && !hasMethod(entityClass, accessor("get", field))
                        && !hasMethod(entityClass, accessor("is", field)))
                .toList();
    }

    static String accessor(String prefix, Field field) {
        String name = field.getName();
        return prefix + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    private static boolean hasMethod(Class<?> entityClass, String name) {
        for (Class<?> type = entityClass; type != null; type = type.getSuperclass()) {
            if (Arrays.stream(type.getDeclaredMethods())
                    .anyMatch(method -> method.getName().equals(name) && method.getParameterCount() == 0)) {
                return true;
            }
        }
        return Arrays.stream(entityClass.getMethods())
                .anyMatch(method -> method.getName().equals(name) && method.getParameterCount() == 0);
    }
}
