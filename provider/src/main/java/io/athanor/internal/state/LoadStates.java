package io.athanor.internal.state;

import io.athanor.internal.access.Property;
import io.athanor.internal.access.ReferenceHook;
import io.athanor.internal.access.References;
import io.athanor.internal.model.EntityType;
import jakarta.persistence.spi.LoadState;
import jakarta.persistence.spi.ProviderUtil;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Tells what is loaded from the objects alone, with no factory at hand, and loads nothing. */
public final class LoadStates implements ProviderUtil {

    /** Whether a value is anything but an unloaded reference or collection. */
    public static boolean isValueLoaded(@Nullable Object value) {
        return value instanceof LazyValue<?> lazy ? lazy.isLoaded() : value == null || References.isLoaded(value);
    }

    /** The class whose attributes an entity has: its own, a supertype if the rest is lazy, or null if it has only its id. */
    public static @Nullable EntityType loadedAs(EntityType type, Object entity) {
        ReferenceHook hook = References.hook(entity);
        EntityType loaded = type;
        while (hook != null && loaded != null && loaded.javaType() != hook.loadedClass()) {
            loaded = loaded.supertype();
        }
        return loaded;
    }

    @Override
    public LoadState isLoaded(Object entity) {
        if (entity == null || !(entity instanceof LazyValue || References.isGenerated(entity.getClass()))) {
            return LoadState.UNKNOWN;
        }
        return isValueLoaded(entity) ? LoadState.LOADED : LoadState.NOT_LOADED;
    }

    @Override
    public LoadState isLoadedWithoutReference(Object entity, String attribute) {
        return isLoaded(entity) == LoadState.NOT_LOADED ? LoadState.NOT_LOADED : LoadState.UNKNOWN;
    }

    @Override
    public LoadState isLoadedWithReference(Object entity, String attribute) {
        LoadState owner = isLoaded(entity);
        if (entity == null || owner == LoadState.NOT_LOADED) {
            return owner;
        }
        Object value = peek(entity, attribute);
        LoadState state = value == null ? LoadState.UNKNOWN : isLoaded(value);
        return state == LoadState.UNKNOWN ? owner : state;
    }

    /** The value of the field of that name, or else of the getter; null if there is neither or it is closed to us. */
    private static @Nullable Object peek(Object entity, String attribute) {
        for (Class<?> type = entity.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(attribute) && field.trySetAccessible()) {
                    return Property.ofField(field).get(entity);
                }
            }
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equalsIgnoreCase("get" + attribute)
                        && method.getParameterCount() == 0
                        && !method.isSynthetic()
                        && method.trySetAccessible()) {
                    return Property.ofMethods(attribute, method, null).get(entity);
                }
            }
        }
        return null;
    }
}
