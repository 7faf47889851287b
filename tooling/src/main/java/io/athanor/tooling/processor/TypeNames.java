package io.athanor.tooling.processor;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Spells types for generated source: boxed, without annotations, and with no type variable left. */
record TypeNames(Types types, Elements elements) {
    String of(TypeMirror type) {
        return type.getKind().isPrimitive()
                ? types.boxedClass((PrimitiveType) type).toString()
                : exactly(bound(type));
    }

    private String exactly(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> exactly(bound(((ArrayType) type).getComponentType())) + "[]";
            case DECLARED -> declared((DeclaredType) type);
            case TYPEVAR, WILDCARD -> "?";
            default -> type.getKind().isPrimitive() ? type.getKind().name().toLowerCase(Locale.ROOT) : type.toString();
        };
    }

    private String declared(DeclaredType type) {
        String arguments = type.getTypeArguments().stream().map(this::exactly).collect(Collectors.joining(", "));
        return type.asElement() + (arguments.isEmpty() ? "" : "<" + arguments + ">");
    }

    private TypeMirror bound(TypeMirror type) {
        if (type instanceof WildcardType wildcard && type.getKind() == TypeKind.WILDCARD) {
            return wildcard.getExtendsBound() == null ? object() : bound(wildcard.getExtendsBound());
        }
        return type.getKind() == TypeKind.TYPEVAR ? types.erasure(type) : type;
    }

    /** The arguments that a type gives to a generic supertype, {@code Object} where it is raw; null if it is no subtype. */
    @Nullable
    List<TypeMirror> argumentsAs(TypeMirror type, Class<?> generic) {
        if (!(bound(type) instanceof DeclaredType declared)) {
            return null;
        }
        if (declared.asElement().toString().equals(generic.getName())) {
            return declared.getTypeArguments().isEmpty()
                    ? Collections.nCopies(generic.getTypeParameters().length, object())
                    : List.copyOf(declared.getTypeArguments());
        }
        return types.directSupertypes(declared).stream()
                .map(supertype -> argumentsAs(supertype, generic))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Whether another class of the package can name the type. */
    boolean isVisible(TypeMirror type) {
        if (type instanceof ArrayType array) {
            return isVisible(array.getComponentType());
        }
        return !(type instanceof DeclaredType declared)
                || (!declared.asElement().getModifiers().contains(Modifier.PRIVATE)
                        && declared.getTypeArguments().stream().allMatch(this::isVisible));
    }

    private TypeMirror object() {
        return elements.getTypeElement("java.lang.Object").asType();
    }
}
