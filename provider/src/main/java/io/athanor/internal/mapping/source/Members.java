package io.athanor.internal.mapping.source;

import io.athanor.annotations.Synonym;
import io.athanor.annotations.Through;
import io.athanor.internal.access.Property;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import jakarta.persistence.Transient;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The fields and getters of one class, and which of them are persistent under an access type. */
final class Members {
    /** The place of the id outweighs that of all other annotations. */
    private static final int WEIGHT_OF_ID = 10_000;

    /** @param suffix for a getter, what follows {@code get} or {@code is} */
    private record Candidate(Member member, String suffix, Annotations annotations) {

        boolean isMapped() {
            return !annotations.isEmpty() && !annotations.has(Transient.class);
        }

        boolean insists(AccessType access) {
            Access declared = annotations.get(Access.class);
            return declared != null && declared.value() == access && !annotations.has(Transient.class);
        }
    }

    private final ClassDescription owner;
    private final Map<String, Candidate> fields = new LinkedHashMap<>();
    // Sorted, since reflection gives methods in no fixed order.
    private final Map<String, Candidate> getters = new TreeMap<>();

    private final List<AttributeDescription> aliases = new ArrayList<>(0);
    private final List<Method> annotatedSetters = new ArrayList<>(0);

    Members(ClassDescription owner) {
        this.owner = owner;
        for (Field field : owner.type().getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                fields.put(field.getName(), new Candidate(field, "", owner.written(field)));
            }
        }
        for (Method method :
                owner.type().isRecord() ? new Method[0] : owner.type().getDeclaredMethods()) {
            String suffix = getterSuffix(method);
            if (!suffix.isEmpty()) {
                Candidate getter = new Candidate(method, suffix, owner.written(method));
                Candidate twin = getters.get(propertyName(suffix));
                if (twin == null || rank(getter) > rank(twin)) {
                    getters.put(propertyName(suffix), getter);
                }
            } else if (isSetter(method) && !owner.written(method).isEmpty()) {
                annotatedSetters.add(method);
            }
        }
        separateAliases(fields);
        separateAliases(getters);
    }

    /** Takes the members with {@code @Through} or {@code @Synonym} out of those that may be persistent. */
    private void separateAliases(Map<String, Candidate> candidates) {
        for (String name : List.copyOf(candidates.keySet())) {
            Candidate candidate = Objects.requireNonNull(candidates.get(name));
            Annotations annotations = candidate.annotations();
            if (!annotations.hasExtensions() || (!annotations.has(Through.class) && !annotations.has(Synonym.class))) {
                continue;
            }
            candidates.remove(name);
            if (annotations.has(Through.class)) {
                (candidate.member() instanceof Field ? getters : fields).remove(name);
            }
            aliases.add(
                    candidate.member() instanceof Method getter
                            ? new AttributeDescription(
                                    Property.ofMethods(name, getter, null), getter.getGenericReturnType(), annotations)
                            : describe(name, candidate, annotations));
        }
    }

    List<AttributeDescription> aliases() {
        return aliases;
    }

    /** Of {@code getX} and {@code isX}, the one with the higher rank stands for the property. */
    private int rank(Candidate getter) {
        int claim;
        if (getter.annotations().isEmpty()) {
            claim = setter(getter) == null ? 0 : 2;
        } else {
            claim = getter.isMapped() ? 3 : 1;
        }
        return 2 * claim + (getter.member().getName().startsWith("is") ? 1 : 0);
    }

    /** The annotations of this class's getter that overrides an inherited property's; null if it has no such getter. */
    @Nullable
    Annotations overriding(AttributeDescription inherited) {
        Candidate getter = getters.get(inherited.name());
        return getter != null
                        && inherited.access() == AccessType.PROPERTY
                        && getter.member()
                                .getName()
                                .equals(inherited.property().member().getName())
                ? getter.annotations()
                : null;
    }

    private static boolean isSetter(Method method) {
        return method.getName().startsWith("set") && method.getParameterCount() == 1 && !method.isSynthetic();
    }

    private void warnOfAnnotatedSetters(Faults faults) {
        for (Method setter : annotatedSetters) {
            for (Annotation annotation : owner.written(setter).all()) {
                // A setter is where a container injects a session or a factory.
                if (Annotations.isStandard(annotation)
                        && !(annotation instanceof Transient
                                || annotation instanceof PersistenceContext
                                || annotation instanceof PersistenceUnit)) {
                    faults.warn(
                            owner + "." + setter.getName(),
                            "@" + annotation.annotationType().getSimpleName()
                                    + " has no effect on a setter. Move it to the field or the getter");
                }
            }
        }
    }

    private static String getterSuffix(Method method) {
        Class<?> result = method.getReturnType();
        if (Modifier.isStatic(method.getModifiers())
                || method.isSynthetic()
                || method.getParameterCount() > 0
                || result == void.class) {
            return "";
        }
        String name = method.getName();
        if (name.startsWith("is") && (result == boolean.class || result == Boolean.class)) {
            return name.substring(2);
        }
        return name.startsWith("get") ? name.substring(3) : "";
    }

    /** As JavaBeans has it: {@code getURL} is the property {@code URL}. */
    private static String propertyName(String suffix) {
        return suffix.length() > 1 && Character.isUpperCase(suffix.charAt(0)) && Character.isUpperCase(suffix.charAt(1))
                ? suffix
                : Character.toLowerCase(suffix.charAt(0)) + suffix.substring(1);
    }

    /** The access type that the class states; null if it does not. */
    @Nullable
    AccessType statedAccess() {
        if (owner.type().isRecord()) {
            return AccessType.FIELD;
        }
        Access declared = owner.annotations().get(Access.class);
        return declared == null ? null : declared.value();
    }

    /** How strongly the places of its annotations speak for field access, or if negative, for property access. */
    int leaning() {
        return weight(fields) - weight(getters);
    }

    private static int weight(Map<String, Candidate> candidates) {
        int weight = 0;
        for (Candidate candidate : candidates.values()) {
            Annotations annotations = candidate.annotations();
            if (candidate.isMapped() && !annotations.has(Access.class)) {
                weight += annotations.has(Id.class) || annotations.has(EmbeddedId.class) ? WEIGHT_OF_ID : 1;
            }
        }
        return weight;
    }

    List<AttributeDescription> attributes(AccessType inherited, Faults faults) {
        AccessType ofFile =
                owner.isOverlaid() && leaning() == 0 ? owner.defaults().access() : null;
        AccessType access = Objects.requireNonNullElse(statedAccess(), Objects.requireNonNullElse(ofFile, inherited));
        warnOfAnnotatedSetters(faults);
        Set<String> names = new LinkedHashSet<>(fields.keySet());
        names.addAll(getters.keySet());
        List<AttributeDescription> attributes = new ArrayList<>();
        for (String name : names) {
            try {
                Annotations overlaid = owner.overlaidAttributes().get(name);
                AttributeDescription attribute =
                        overlaid == null ? fromCode(name, access, faults) : fromFile(name, overlaid, access);
                if (attribute != null) {
                    attributes.add(attribute);
                }
            } catch (MappingFault fault) {
                faults.add(fault);
            }
        }
        for (String name : owner.overlaidAttributes().keySet()) {
            if (!names.contains(name)) {
                faults.add(
                        owner + "." + name,
                        "a mapping file names it, but the class declares no such field or property."
                                + Nearest.suggestion(name, names));
            }
        }
        return attributes;
    }

    /** The field or the property of that name, whichever there is; null if there is neither. */
    @Nullable
    AttributeDescription named(String name, boolean preferField) {
        Candidate field = fields.get(name);
        Candidate getter = getters.get(name);
        Candidate chosen = field != null && (preferField || getter == null || setter(getter) == null) ? field : getter;
        return chosen == null ? null : describe(name, chosen, Annotations.NONE);
    }

    private @Nullable AttributeDescription fromCode(String name, AccessType access, Faults faults) {
        boolean byField = access == AccessType.FIELD;
        AccessType otherAccess = byField ? AccessType.PROPERTY : AccessType.FIELD;
        Candidate usual = (byField ? fields : getters).get(name);
        Candidate other = (byField ? getters : fields).get(name);
        if (other != null && other.insists(otherAccess)) {
            return describe(name, other, other.annotations());
        }
        if (other != null
                && other.isMapped()
                && (usual == null || usual.annotations().isEmpty())) {
            faults.warn(
                    owner + "." + name,
                    "the annotations on its " + (byField ? "getter" : "field") + " have no effect, since the class has "
                            + access
                            + " access. Move them to the " + (byField ? "field" : "getter") + ", or add @Access("
                            + otherAccess + ") to them");
        }
        if (usual == null) {
            return null;
        }
        if (usual.annotations().has(Transient.class)
                || (byField && Modifier.isTransient(usual.member().getModifiers()))) {
            warnIfMapped(name, usual, faults);
            return null;
        }
        if (!byField && !usual.isMapped() && setter(usual) == null) {
            warnOfUnfitSetter(name, usual, faults);
            return null;
        }
        return describe(name, usual, usual.annotations());
    }

    private void warnIfMapped(String name, Candidate unstored, Faults faults) {
        for (Annotation annotation : unstored.annotations().all()) {
            if (Annotations.isStandard(annotation)
                    && !(annotation instanceof Transient || annotation instanceof Access)) {
                faults.warn(
                        owner + "." + name,
                        "it is transient, so it is not stored and @"
                                + annotation.annotationType().getSimpleName()
                                + " has no effect. Remove one of the two");
            }
        }
    }

    /** A getter alone is no property. One with a setter of another type was most likely meant to be. */
    private void warnOfUnfitSetter(String name, Candidate getter, Faults faults) {
        String setter = "set".concat(getter.suffix());
        for (Method method : owner.type().getDeclaredMethods()) {
            if (method.getName().equals(setter) && method.getParameterCount() == 1) {
                faults.warn(
                        owner + "." + name,
                        "it is not stored, since " + setter + " does not take what the getter returns. Give both one"
                                + " type, put @Access(FIELD) on the field, or mark the getter @Transient");
            }
        }
    }

    private @Nullable AttributeDescription fromFile(String name, Annotations overlaid, AccessType classAccess) {
        if (overlaid.has(Transient.class)) {
            return null;
        }
        Access declared = overlaid.get(Access.class);
        boolean byField = (declared == null ? classAccess : declared.value()) == AccessType.FIELD;
        Candidate usual = (byField ? fields : getters).get(name);
        Candidate chosen = usual != null ? usual : Objects.requireNonNull((byField ? getters : fields).get(name));
        return describe(name, chosen, overlaid.then(chosen.annotations(), own -> !Annotations.isStandard(own)));
    }

    private AttributeDescription describe(String name, Candidate candidate, Annotations annotations) {
        if (candidate.member() instanceof Field field) {
            return new AttributeDescription(Property.ofField(field), field.getGenericType(), annotations);
        }
        Method getter = (Method) candidate.member();
        Method setter = setter(candidate);
        if (setter == null) {
            throw new MappingFault(
                    owner + "." + name,
                    "the property has no setter. Add set" + candidate.suffix() + "("
                            + getter.getReturnType().getSimpleName() + "), or mark the getter @Transient");
        }
        return new AttributeDescription(
                Property.ofMethods(name, getter, setter), getter.getGenericReturnType(), annotations);
    }

    private @Nullable Method setter(Candidate getter) {
        Class<?> value = ((Method) getter.member()).getReturnType();
        String name = "set" + getter.suffix();
        Method nearest = null;
        for (Class<?> type = owner.type(); type != null && nearest == null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name)
                        && method.getParameterCount() == 1
                        && !Modifier.isStatic(method.getModifiers())) {
                    Class<?> parameter = method.getParameterTypes()[0];
                    if (parameter == value) {
                        return method;
                    }
                    if (BasicTypes.boxed(parameter).isAssignableFrom(BasicTypes.boxed(value))) {
                        nearest = method;
                    }
                }
            }
        }
        return nearest;
    }
}
