package io.athanor.internal.mapping;

import io.athanor.annotations.KeyedBy;
import io.athanor.internal.access.Property;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.ElementKey;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyClass;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyJoinColumn;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out how a map's keys follow from its elements, for {@code @MapKey} and {@code @KeyedBy} alike. */
final class ElementKeys {

    /**
     * One value that is read from the element.
     *
     * @param path null if Java code computes it
     */
    private record Part(Class<?> type, @Nullable AttributePath path, KeyReader reader) {}

    private ElementKeys() {}

    static boolean isDeclared(Site site) {
        return site.has(MapKey.class) || site.has(KeyedBy.class);
    }

    /** The declared type of the map's keys; null for a raw map. */
    static @Nullable JavaType keyType(Site site) {
        MapKeyClass declared = site.annotations().get(MapKeyClass.class);
        return declared != null ? JavaType.of(declared.value()) : site.type().argument(Map.class, 0);
    }

    static ElementKey of(Site site, ValueMapping element, @Nullable EntityDraft target) {
        site.refuse("a map whose keys come from its elements", List.of(MapKeyColumn.class, MapKeyJoinColumn.class));
        KeyedBy keyedBy = site.annotations().get(KeyedBy.class);
        MapKey mapKey = site.annotations().get(MapKey.class);
        if (keyedBy != null && mapKey != null) {
            throw site.fault("it has both @KeyedBy and @MapKey. Keep one");
        }
        JavaType declared = keyType(site);
        Class<?> keyClass = declared == null ? Object.class : declared.raw();
        if (keyedBy != null) {
            return combine(site, keyClass, parts(site, keyedBy, element, target), true);
        }
        String name = Objects.requireNonNull(mapKey).name().strip();
        if (!name.isEmpty()) {
            return combine(
                    site,
                    keyClass,
                    List.of(stored(site, Paths.toAttribute(site, "@MapKey", target, element, name))),
                    false);
        }
        if (target == null) {
            throw site.fault("its elements have no id to be the key. Name an attribute in @MapKey");
        }
        Identity identity = IdentityMapper.identity(target);
        requireFits(site, keyClass, identity.value().javaType());
        List<AttributePath> paths = identity.attributes().stream()
                .map(each -> new AttributePath(List.of(each)))
                .toList();
        return new ElementKey(identity.value().javaType(), paths, identity::idOf, false, false);
    }

    private static List<Part> parts(Site site, KeyedBy keyedBy, ValueMapping element, @Nullable EntityDraft target) {
        boolean hasFunction = keyedBy.function() != Function.class;
        if (Stream.of(keyedBy.value().length > 0, keyedBy.columns().length > 0, hasFunction)
                        .filter(given -> given)
                        .count()
                != 1) {
            throw site.fault("@KeyedBy takes attributes, columns or a function. Give exactly one of the three");
        }
        List<Part> parts = new ArrayList<>();
        if (hasFunction) {
            parts.add(function(site, keyedBy.function(), element.javaType()));
        }
        for (String name : keyedBy.value()) {
            parts.add(named(site, element, target, name.strip()));
        }
        for (String column : keyedBy.columns()) {
            parts.add(inColumn(site, element, target, column));
        }
        return parts;
    }

    private static Part function(Site site, Class<?> type, Class<?> element) {
        JavaType argument = JavaType.of(type).argument(Function.class, 0);
        JavaType result = JavaType.of(type).argument(Function.class, 1);
        if (argument != null && !argument.raw().isAssignableFrom(element)) {
            throw site.fault("the key function " + type.getName() + " takes a " + argument + ". Have it take a "
                    + element.getSimpleName());
        }
        return new Part(result == null ? Object.class : result.raw(), null, new KeyReader.OfFunction(type));
    }

    private static Part inColumn(Site site, ValueMapping element, @Nullable EntityDraft target, String column) {
        AttributePath path = Paths.toColumn(Paths.attributesOf(target, element), column);
        if (path == null) {
            throw site.fault("@KeyedBy names the column '" + column + "', which no attribute of "
                    + element.javaType().getSimpleName() + " maps by itself. Correct the name, or map the column");
        }
        EntityDraft referred = Paths.targetOf(site, path.last().mapping());
        if (referred == null) {
            return stored(site, path);
        }
        // The value of a foreign key column is that of the attribute that it refers to.
        String referenced = ((ReferenceMapping) path.last().mapping())
                .targetSlots()
                .get(0)
                .column()
                .text();
        AttributePath rest = Objects.requireNonNull(Paths.toColumn(referred.allAttributes(), referenced));
        return stored(
                site,
                new AttributePath(Stream.concat(path.steps().stream(), rest.steps().stream())
                        .toList()));
    }

    /** A path of attributes, which may end in plain getters. */
    private static Part named(Site site, ValueMapping element, @Nullable EntityDraft target, String path) {
        List<Property> properties = new ArrayList<>();
        List<Attribute> attributes = Paths.attributesOf(target, element);
        Class<?> type = element.javaType();
        boolean computed = false;
        for (String name : path.split("\\.", -1)) {
            Attribute attribute = Paths.named(attributes, name);
            Method getter = attribute == null ? getter(type, name) : null;
            if (attribute != null) {
                properties.add(attribute.property());
                attributes = Paths.attributesOf(Paths.targetOf(site, attribute.mapping()), attribute.mapping());
                type = attribute.javaType();
            } else if (getter != null) {
                properties.add(Property.ofMethods(name, getter, null));
                attributes = List.of();
                type = JavaType.of(type).resolve(getter.getGenericReturnType()).raw();
                computed = true;
            } else {
                computed = false;
                break;
            }
        }
        return computed
                ? new Part(
                        type,
                        null,
                        new KeyReader.OfPath(properties.stream()
                                .map(each -> new KeyReader.Step(each, false))
                                .toList()))
                : stored(site, Paths.toAttribute(site, "@KeyedBy", target, element, path));
    }

    private static @Nullable Method getter(Class<?> type, String name) {
        String suffix = name.isEmpty() ? "" : Character.toUpperCase(name.charAt(0)) + name.substring(1);
        List<Method> methods = new ArrayList<>(List.of(type.getMethods()));
        for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
            methods.addAll(List.of(each.getDeclaredMethods()));
        }
        List<String> spellings = List.of("get" + suffix, "is" + suffix, name);
        return methods.stream()
                .filter(method -> spellings.contains(method.getName()) && method.getParameterCount() == 0)
                .filter(method -> method.getReturnType() != void.class
                        && !method.isBridge()
                        && !Modifier.isStatic(method.getModifiers()))
                .findFirst()
                .orElse(null);
    }

    private static Part stored(Site site, AttributePath path) {
        if (path.steps().stream().anyMatch(Paths::isPlural)) {
            throw site.fault("its key '" + path + "' is a collection. Name an attribute with a single value");
        }
        List<KeyReader.Step> steps = new ArrayList<>();
        for (Attribute step : path.steps()) {
            steps.add(new KeyReader.Step(
                    step.property(), step.mapping() instanceof BasicMapping basic && isId(site, basic)));
        }
        return new Part(path.last().javaType(), path, new KeyReader.OfPath(steps));
    }

    private static boolean isId(Site site, BasicMapping value) {
        return site.unit().entities.values().stream()
                .anyMatch(entity ->
                        entity.identity != null && entity.identity.slots().contains(value.slot()));
    }

    private static ElementKey combine(Site site, Class<?> keyClass, List<Part> parts, boolean checked) {
        List<AttributePath> paths =
                parts.stream().map(Part::path).filter(Objects::nonNull).toList();
        List<AttributePath> queryable = paths.size() == parts.size() ? paths : List.of();
        if (parts.size() == 1) {
            Class<?> type = BasicTypes.boxed(parts.get(0).type());
            requireFits(site, keyClass, type);
            return new ElementKey(
                    keyClass.isAssignableFrom(type) ? type : keyClass,
                    queryable,
                    parts.get(0).reader(),
                    checked,
                    waits(site));
        }
        RecordComponent[] components = keyClass.getRecordComponents();
        if (components == null || components.length != parts.size()) {
            throw site.fault("its key has " + parts.size() + " parts, so " + keyClass.getSimpleName()
                    + " must be a record with as many components, in the same order");
        }
        for (int i = 0; i < components.length; i++) {
            requireFits(
                    site,
                    BasicTypes.boxed(components[i].getType()),
                    BasicTypes.boxed(parts.get(i).type()));
        }
        KeyReader[] readers = parts.stream().map(Part::reader).toArray(KeyReader[]::new);
        return new ElementKey(keyClass, queryable, new KeyReader.OfRecord(keyClass, readers), checked, waits(site));
    }

    private static boolean waits(Site site) {
        KeyedBy keyedBy = site.annotations().get(KeyedBy.class);
        return keyedBy != null && keyedBy.unset() == KeyedBy.Unset.WAIT;
    }

    private static void requireFits(Site site, Class<?> declared, Class<?> actual) {
        if (!declared.isAssignableFrom(actual) && !actual.isAssignableFrom(declared)) {
            throw site.fault("its key is declared as " + declared.getName() + ", but the element gives a "
                    + actual.getName() + ". Make the two agree");
        }
    }
}
