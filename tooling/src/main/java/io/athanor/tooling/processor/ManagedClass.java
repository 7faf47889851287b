package io.athanor.tooling.processor;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Transient;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** An entity, a mapped superclass or an embeddable, as its source shows it. */
record ManagedClass(TypeElement element) {
    /** A field, or a getter with the name of its property. */
    record Member(String name, TypeMirror type, Element source) {
        boolean isPlural() {
            return has(source, OneToMany.class)
                    || has(source, ManyToMany.class)
                    || has(source, ElementCollection.class);
        }
    }

    static boolean isManaged(TypeElement type) {
        return has(type, Entity.class) || has(type, MappedSuperclass.class) || has(type, Embeddable.class);
    }

    /** The managed classes among a class and those nested in it. */
    static Stream<TypeElement> within(TypeElement type) {
        return Stream.concat(
                Stream.of(type).filter(ManagedClass::isManaged),
                ElementFilter.typesIn(type.getEnclosedElements()).stream().flatMap(ManagedClass::within));
    }

    /** The name of its interface in the metamodel. */
    String kind() {
        return has(element, Entity.class)
                ? "EntityType"
                : has(element, Embeddable.class) ? "EmbeddableType" : "MappedSuperclassType";
    }

    Optional<TypeElement> managedSuperclass() {
        return lineage().skip(1).filter(ManagedClass::isManaged).findFirst();
    }

    /** The persistent attributes that it declares itself. */
    Collection<Member> attributes() {
        AccessType access = access();
        Map<String, Member> attributes = new LinkedHashMap<>();
        for (Element member : element.getEnclosedElements()) {
            Access own = member.getAnnotation(Access.class);
            Member attribute =
                    (own == null ? access : own.value()) == AccessType.FIELD ? asField(member) : asProperty(member);
            if (attribute != null
                    && !member.getModifiers().contains(Modifier.STATIC)
                    && !has(member, Transient.class)
                    && !isView(member)) {
                attributes.put(attribute.name(), attribute);
            }
        }
        return attributes.values();
    }

    /** What it states; else where the id's annotation is; else where its own are. */
    private AccessType access() {
        Access stated = element.getAnnotation(Access.class);
        if (stated != null) {
            return stated.value();
        }
        Stream<? extends Element> ids = lineage()
                .flatMap(type -> type.getEnclosedElements().stream())
                .filter(member -> has(member, Id.class) || has(member, EmbeddedId.class));
        Stream<? extends Element> mapped = element.getEnclosedElements().stream()
                .filter(member ->
                        (asField(member) != null || asProperty(member) != null) && !has(member, Transient.class))
                .filter(member -> annotationNames(member).anyMatch(name -> name.startsWith("jakarta.persistence.")));
        boolean onGetter = Stream.concat(ids, mapped)
                .filter(member -> !has(member, Access.class))
                .findFirst()
                .map(member -> member.getKind() == ElementKind.METHOD)
                .orElse(false);
        return onGetter && element.getKind() != ElementKind.RECORD ? AccessType.PROPERTY : AccessType.FIELD;
    }

    private static @Nullable Member asField(Element member) {
        return member.getKind() == ElementKind.FIELD && !member.getModifiers().contains(Modifier.TRANSIENT)
                ? new Member(member.getSimpleName().toString(), member.asType(), member)
                : null;
    }

    private @Nullable Member asProperty(Element member) {
        String name = member.getSimpleName().toString();
        String suffix = name.replaceFirst("^(get|is)", "");
        if (!(member instanceof ExecutableElement getter)
                || !getter.getParameters().isEmpty()
                || suffix.equals(name)
                || suffix.isEmpty()) {
            return null;
        }
        boolean hasSetter = lineage()
                .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
                .anyMatch(method -> method.getSimpleName().contentEquals("set" + suffix)
                        && method.getParameters().size() == 1);
        boolean acronym = suffix.length() > 1 && Character.isUpperCase(suffix.charAt(1));
        return hasSetter
                ? new Member(
                        acronym ? suffix : Character.toLowerCase(suffix.charAt(0)) + suffix.substring(1),
                        getter.getReturnType(),
                        member)
                : null;
    }

    private Stream<TypeElement> lineage() {
        return Stream.iterate(
                        Optional.of(element),
                        Optional::isPresent,
                        type -> type.map(TypeElement::getSuperclass)
                                .filter(superclass -> superclass.getKind() == TypeKind.DECLARED)
                                .map(superclass -> (TypeElement) ((DeclaredType) superclass).asElement()))
                .map(Optional::orElseThrow);
    }

    private static boolean isView(Element member) {
        return annotationNames(member).anyMatch("io.athanor.annotations.Through"::equals);
    }

    private static Stream<String> annotationNames(Element member) {
        return member.getAnnotationMirrors().stream()
                .map(annotation -> annotation.getAnnotationType().toString());
    }

    private static boolean has(Element element, Class<? extends Annotation> annotation) {
        return element.getAnnotation(annotation) != null;
    }
}
