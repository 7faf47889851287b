package io.athanor.internal.mapping.source;

import io.athanor.annotations.StoredAs;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The mapping annotations of one class, package or attribute. Repeated ones are found whatever contains them. */
public final class Annotations {
    public static final Annotations NONE = new Annotations(List.of());

    private final List<Annotation> all;
    private final boolean hasExtensions;

    private Annotations(List<Annotation> all) {
        this.all = all;
        boolean extensions = false;
        for (Annotation annotation : all) {
            extensions |= !isStandard(annotation);
        }
        this.hasExtensions = extensions;
    }

    public static Annotations of(AnnotatedElement element) {
        Annotation[] declared = element.getDeclaredAnnotations();
        return declared.length == 0 ? NONE : of(Arrays.asList(declared));
    }

    public static Annotations of(List<? extends Annotation> annotations) {
        List<Annotation> all = new ArrayList<>();
        for (Annotation annotation : annotations) {
            if (isStandard(annotation) || annotation.annotationType().getName().startsWith("io.athanor.annotations.")) {
                all.add(annotation);
                all.addAll(contents(annotation));
            } else if (annotation.annotationType().isAnnotationPresent(StoredAs.class)) {
                // The user's own annotation comes first, since the type's constructor may want it.
                all.add(annotation);
                all.add(annotation.annotationType().getAnnotation(StoredAs.class));
            }
        }
        return new Annotations(all);
    }

    public static boolean isStandard(Annotation annotation) {
        return annotation.annotationType().getName().startsWith("jakarta.persistence.");
    }

    private static List<Annotation> contents(Annotation container) {
        // Each of the standard's containers is named in the plural, which spares the others the reflection.
        if (container.annotationType().getName().endsWith("s")) {
            for (Method member : container.annotationType().getDeclaredMethods()) {
                if (member.getName().equals("value") && Annotation[].class.isAssignableFrom(member.getReturnType())) {
                    try {
                        return List.of((Annotation[]) member.invoke(container));
                    } catch (ReflectiveOperationException e) {
                        throw new LinkageError("Cannot read " + container.annotationType(), e);
                    }
                }
            }
        }
        return List.of();
    }

    public List<Annotation> all() {
        return all;
    }

    public <A extends Annotation> List<A> all(Class<A> type) {
        List<A> found = new ArrayList<>(0);
        for (Annotation annotation : all) {
            if (type.isInstance(annotation)) {
                found.add(type.cast(annotation));
            }
        }
        return found;
    }

    public <A extends Annotation> @Nullable A get(Class<A> type) {
        for (Annotation annotation : all) {
            if (type.isInstance(annotation)) {
                return type.cast(annotation);
            }
        }
        return null;
    }

    public boolean has(Class<? extends Annotation> type) {
        return get(type) != null;
    }

    /** Whether any of them is not the standard's. Most have none, and are spared the checks for those. */
    public boolean hasExtensions() {
        return hasExtensions;
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** These, and after them those of the others that pass the test. */
    public Annotations then(Annotations others, Predicate<Annotation> test) {
        List<Annotation> both = new ArrayList<>(all);
        others.all.stream().filter(test).forEach(both::add);
        return new Annotations(both);
    }
}
