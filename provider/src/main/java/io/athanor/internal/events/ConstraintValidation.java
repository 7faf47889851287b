package io.athanor.internal.events;

import io.athanor.events.EntityPhase;
import io.athanor.internal.access.References;
import io.athanor.internal.config.Settings;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributeOwner;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.LoadStates;
import jakarta.persistence.PersistenceException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.groups.Default;
import jakarta.validation.spi.ValidationProvider;
import java.lang.annotation.ElementType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Validates with a Bean Validation provider, which is started on first use because that takes longer than all of boot. */
final class ConstraintValidation implements BeanValidation, TraversableResolver {

    private static final String FACTORY = "jakarta.persistence.validation.factory";
    private static final String GROUPS = "jakarta.persistence.validation.group.";

    private final Model model;
    private final @Nullable ValidatorFactory given;
    private final Map<EntityPhase, Class<?>[]> groups = new EnumMap<>(EntityPhase.class);
    private final Map<Class<?>, AttributeOwner> embeddables = new ConcurrentHashMap<>();
    private final ReentrantLock starting = new ReentrantLock();
    private @Nullable ValidatorFactory own;
    private volatile @Nullable Validator validator;

    private ConstraintValidation(Settings settings, Model model, @Nullable ValidatorFactory given) {
        this.model = model;
        this.given = given;
        groups.put(EntityPhase.BEFORE_INSERT, groups(settings, "pre-persist", Default.class));
        groups.put(EntityPhase.BEFORE_UPDATE, groups(settings, "pre-update", Default.class));
        groups.put(EntityPhase.BEFORE_DELETE, groups(settings, "pre-remove"));
    }

    /** Null if there is no provider. */
    static @Nullable BeanValidation start(Settings settings, Model model) {
        Object factory = settings.get(FACTORY);
        if (factory != null && !(factory instanceof ValidatorFactory)) {
            throw new PersistenceException(FACTORY + " must be a ValidatorFactory, not a "
                    + factory.getClass().getName() + ".");
        }
        ConstraintValidation.class.getModule().addUses(ValidationProvider.class);
        boolean available = factory != null
                || ServiceLoader.load(ValidationProvider.class, model.classLoader()).stream()
                        .findAny()
                        .isPresent();
        return available ? new ConstraintValidation(settings, model, (ValidatorFactory) factory) : null;
    }

    private Class<?>[] groups(Settings settings, String event, Class<?>... fallback) {
        Object value = settings.get(GROUPS + event);
        if (value == null || value instanceof Class<?>[]) {
            return value == null ? fallback : (Class<?>[]) value;
        }
        List<Class<?>> classes = new ArrayList<>();
        for (String name : value.toString().split(",", -1)) {
            try {
                if (!name.isBlank()) {
                    classes.add(Class.forName(name.strip(), false, model.classLoader()));
                }
            } catch (ClassNotFoundException e) {
                throw new PersistenceException(
                        GROUPS + event + " names the group " + name.strip()
                                + ", which is no class. Give its full name.",
                        e);
            }
        }
        return classes.toArray(Class<?>[]::new);
    }

    @Override
    public void validate(EntityPhase phase, Object entity) {
        Class<?>[] chosen = groups.get(phase);
        if (chosen == null || chosen.length == 0) {
            return;
        }
        Set<ConstraintViolation<Object>> violations = validator().validate(entity, chosen);
        if (!violations.isEmpty()) {
            String faults = violations.stream()
                    .map(v -> (v.getPropertyPath() + " " + v.getMessage()).strip())
                    .sorted()
                    .collect(Collectors.joining("; "));
            throw new ConstraintViolationException(
                    "This " + References.entityClass(entity.getClass()).getSimpleName() + " is not valid: " + faults,
                    violations);
        }
    }

    private Validator validator() {
        Validator started = validator;
        if (started != null) {
            return started;
        }
        starting.lock();
        try {
            if (given == null && own == null) {
                own = Validation.buildDefaultValidatorFactory();
            }
            model.entities().forEach(this::collectEmbeddables);
            started = Objects.requireNonNull(given != null ? given : own)
                    .usingContext()
                    .traversableResolver(this)
                    .getValidator();
            validator = started;
            return started;
        } finally {
            starting.unlock();
        }
    }

    /** Validation never loads anything. */
    @Override
    public boolean isReachable(
            @Nullable Object bean, Path.Node property, Class<?> root, Path path, ElementType element) {
        Attribute attribute = attributeOf(bean, property);
        return bean == null
                || attribute == null
                || (!DeferredColumns.lacks(bean, attribute) && LoadStates.isValueLoaded(attribute.get(bean)));
    }

    /** Nor does it follow a relationship: each entity is validated when it is written itself. */
    @Override
    public boolean isCascadable(
            @Nullable Object bean, Path.Node property, Class<?> root, Path path, ElementType element) {
        Attribute attribute = attributeOf(bean, property);
        return attribute == null
                || !(attribute.mapping() instanceof ReferenceMapping
                        || (attribute.mapping() instanceof CollectionMapping collection
                                && collection.target() != null));
    }

    private @Nullable Attribute attributeOf(@Nullable Object bean, Path.Node property) {
        if (bean == null) {
            return null;
        }
        AttributeOwner entity = model.entity(bean.getClass());
        AttributeOwner owner = entity != null ? entity : embeddables.get(bean.getClass());
        return owner == null ? null : owner.attribute(property.getName());
    }

    private void collectEmbeddables(AttributeOwner owner) {
        for (Attribute attribute : owner.attributes()) {
            Mapping mapping = attribute.mapping() instanceof CollectionMapping collection
                    ? collection.layout().element()
                    : attribute.mapping();
            if (mapping instanceof EmbeddedMapping embedded) {
                embeddables.putIfAbsent(embedded.javaType(), embedded);
                collectEmbeddables(embedded);
            }
        }
    }

    @Override
    public void close() {
        if (own != null) {
            own.close();
        }
    }
}
