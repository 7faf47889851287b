package io.athanor.cdi.internal;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.internal.text.Nearest;
import jakarta.enterprise.inject.spi.AnnotatedMember;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceProperty;
import jakarta.persistence.PersistenceUnit;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A field or setter with {@code @PersistenceContext} or {@code @PersistenceUnit}.
 *
 * @param context null if it asks for the factory
 */
record ResourcePoint(
        Member member, String unitName, @Nullable PersistenceContext context) {

    static List<ResourcePoint> of(AnnotatedType<?> type) {
        List<ResourcePoint> points = new ArrayList<>();
        type.getFields().forEach(field -> collect(field, points));
        type.getMethods().forEach(method -> collect(method, points));
        return points;
    }

    private static void collect(AnnotatedMember<?> member, List<ResourcePoint> points) {
        PersistenceContext context = member.getAnnotation(PersistenceContext.class);
        PersistenceUnit factory = member.getAnnotation(PersistenceUnit.class);
        if (context != null) {
            points.add(new ResourcePoint(member.getJavaMember(), context.unitName(), context));
        } else if (factory != null) {
            points.add(new ResourcePoint(member.getJavaMember(), factory.unitName(), null));
        }
    }

    boolean isExtended() {
        return context != null && context.type() == PersistenceContextType.EXTENDED;
    }

    Map<String, Object> properties() {
        Map<String, Object> properties = new HashMap<>();
        for (PersistenceProperty property : Objects.requireNonNull(context).properties()) {
            properties.put(property.name(), property.value());
        }
        return properties;
    }

    /** Checks the point, and finds the unit that it means. */
    Unit unitAmong(List<Unit> units) {
        Class<?> offered = context == null ? SessionFactory.class : Session.class;
        Class<?>[] taken = member instanceof Method setter
                ? setter.getParameterTypes()
                : new Class<?>[] {((Field) member).getType()};
        if (taken.length != 1 || !taken[0].isAssignableFrom(offered) || Modifier.isStatic(member.getModifiers())) {
            throw fault("must be an instance field or setter of the type "
                    + (context == null ? "EntityManagerFactory" : "EntityManager") + " or " + offered.getSimpleName()
                    + ".");
        }
        List<String> names = units.stream().map(Unit::name).toList();
        // A name may come after the path of its archive.
        String wanted = unitName.substring(unitName.indexOf('#') + 1);
        if (wanted.isEmpty() && units.size() != 1) {
            throw fault(
                    units.isEmpty()
                            ? "needs a persistence unit, but no META-INF/persistence.xml declares one for Athanor."
                            : "is ambiguous. Give it one of these as its unitName: " + names + ".");
        }
        if (!wanted.isEmpty() && !names.contains(wanted)) {
            throw fault("names the unit '" + wanted + "', but the units are " + names + "."
                    + Nearest.suggestion(wanted, names));
        }
        return units.get(Math.max(0, names.indexOf(wanted)));
    }

    void inject(Object instance, Object value) {
        try {
            ((AccessibleObject) member).setAccessible(true);
            if (member instanceof Method setter) {
                setter.invoke(instance, value);
            } else {
                ((Field) member).set(instance, value);
            }
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException(this + " cannot be injected.", e);
        }
    }

    private PersistenceException fault(String problem) {
        return new PersistenceException(this + " " + problem);
    }

    @Override
    public String toString() {
        return (context == null ? "@PersistenceUnit " : "@PersistenceContext ")
                + member.getDeclaringClass().getName() + "." + member.getName();
    }
}
