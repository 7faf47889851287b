package io.athanor.internal.mapping.source;

import io.athanor.internal.config.Settings;
import io.athanor.internal.mapping.source.Overlays.Defaults;
import io.athanor.internal.mapping.source.Overlays.Listener;
import io.athanor.internal.mapping.source.Overlays.Overlay;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One class, with its own annotations and what the mapping files lay over them. */
public final class ClassDescription {

    /** What a class is to the unit. */
    public enum Kind {
        ENTITY,
        MAPPED_SUPERCLASS,
        EMBEDDABLE,
        PLAIN
    }

    private final Class<?> type;
    private final @Nullable Overlay overlay;
    private final Defaults defaults;
    private final boolean ignoresCode;
    private final Annotations annotations;
    private final Kind kind;
    private final Faults faults;

    ClassDescription(Class<?> type, Overlays overlays, Faults faults) {
        this.faults = faults;
        this.type = type;
        this.overlay = overlays.classes().get(type);
        this.defaults = overlay == null ? overlays.defaults() : overlay.defaults();
        this.ignoresCode = overlays.complete() || (overlay != null && overlay.complete());
        Annotations written = written(type);
        this.annotations = overlay == null ? written : merge(overlay.annotations(), written);
        this.kind = kindOf(overlay == null ? written : overlay.annotations());
    }

    private static Annotations merge(Annotations file, Annotations code) {
        return file.then(code, annotation -> addsUp(annotation) || !file.has(annotation.annotationType()));
    }

    /** These have names, and only one of the same name in a file replaces them. */
    private static boolean addsUp(Annotation annotation) {
        return annotation instanceof AttributeOverride
                || annotation instanceof AssociationOverride
                || annotation instanceof Convert
                || annotation instanceof NamedEntityGraph
                || annotation instanceof SequenceGenerator
                || annotation instanceof TableGenerator;
    }

    private static Kind kindOf(Annotations annotations) {
        if (annotations.has(Entity.class)) {
            return Kind.ENTITY;
        }
        if (annotations.has(MappedSuperclass.class)) {
            return Kind.MAPPED_SUPERCLASS;
        }
        return annotations.has(Embeddable.class) ? Kind.EMBEDDABLE : Kind.PLAIN;
    }

    public Class<?> type() {
        return type;
    }

    public Kind kind() {
        return kind;
    }

    public Annotations annotations() {
        return annotations;
    }

    public Defaults defaults() {
        return defaults;
    }

    /** The annotations in the code of a member, or of the package, unless the mapping files are complete. */
    public Annotations written(AnnotatedElement element) {
        Annotation[] declared = element.getDeclaredAnnotations();
        if (ignoresCode || declared.length == 0) {
            return Annotations.NONE;
        }
        for (Annotation annotation : declared) {
            if (isOfAnotherProvider(annotation.annotationType().getName())) {
                ForeignAnnotations.report(annotation.annotationType(), type, faults);
            }
        }
        return Annotations.of(Arrays.asList(declared));
    }

    /** Hibernate's auditing and search count too. Its validator does not, since that works with any provider. */
    private static boolean isOfAnotherProvider(String annotation) {
        return (annotation.startsWith("org.hibernate.") && !annotation.startsWith("org.hibernate.validator."))
                || annotation.startsWith("org.eclipse.persistence.annotations.")
                || annotation.startsWith(Settings.OLD_PREFIX);
    }

    boolean isOverlaid() {
        return overlay != null;
    }

    Map<String, Annotations> overlaidAttributes() {
        return overlay == null ? Map.of() : overlay.attributes();
    }

    /** The callback methods that a mapping file names, by their annotation. */
    public Map<Class<? extends Annotation>, String> namedCallbacks() {
        return overlay == null ? Map.of() : overlay.callbacks();
    }

    /** Whether a mapping file has another graph with the name of this one. */
    public boolean replacesGraph(NamedEntityGraph graph) {
        List<NamedEntityGraph> inFile =
                overlay == null ? List.of() : overlay.annotations().all(NamedEntityGraph.class);
        return !inFile.contains(graph)
                && inFile.stream().anyMatch(other -> other.name().equals(graph.name()));
    }

    public List<Listener> listeners() {
        if (overlay != null && overlay.listeners() != null) {
            return overlay.listeners();
        }
        List<Listener> listeners = new ArrayList<>();
        for (EntityListeners declared : annotations.all(EntityListeners.class)) {
            for (Class<?> listener : declared.value()) {
                listeners.add(new Listener(listener, Map.of()));
            }
        }
        return listeners;
    }

    @Override
    public String toString() {
        return type.getName();
    }
}
