package io.athanor.internal.mapping;

import io.athanor.internal.access.Instantiator;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.model.Attribute;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;

/** Finds the constructors that make the user's objects. */
final class Constructors {

    private Constructors() {}

    static Instantiator withoutArguments(Class<?> type) {
        if (type.isMemberClass() && !Modifier.isStatic(type.getModifiers())) {
            throw new MappingFault(type.getName(), "an inner class cannot be created on its own. Make it static");
        }
        if (Modifier.isAbstract(type.getModifiers())) {
            throw new MappingFault(type.getName(), "it is abstract, so it cannot be created. Use a concrete class");
        }
        try {
            return new Instantiator(type.getDeclaredConstructor());
        } catch (NoSuchMethodException e) {
            throw new MappingFault(
                    type.getName(), "it has no constructor without parameters. Add one; it may be protected");
        }
    }

    static Instantiator canonical(Class<?> type) {
        Class<?>[] parameters = Stream.of(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        try {
            return new Instantiator(type.getDeclaredConstructor(parameters));
        } catch (NoSuchMethodException e) {
            throw new LinkageError("The record " + type.getName() + " has no canonical constructor", e);
        }
    }

    /** For an embeddable or an id class with these attributes. */
    static Instantiator ofValue(Class<?> type, List<Attribute> attributes) {
        if (!type.isRecord()) {
            return withoutArguments(type);
        }
        if (type.getRecordComponents().length != attributes.size()) {
            throw new MappingFault(
                    type.getName(),
                    "a record is created from all its components, so each must be"
                            + " persistent. Map them all, or use a class");
        }
        return canonical(type);
    }
}
