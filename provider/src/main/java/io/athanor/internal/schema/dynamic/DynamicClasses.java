package io.athanor.internal.schema.dynamic;

import static io.athanor.internal.schema.dynamic.Blueprint.annotation;

import io.athanor.internal.config.Settings;
import io.athanor.internal.jdbc.Database;
import io.athanor.internal.mapping.ModelAdditions;
import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.Overlays;
import io.athanor.internal.mapping.source.Overlays.Overlay;
import io.athanor.internal.mapping.source.SyntheticAnnotation;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.Model;
import io.athanor.internal.schema.SchemaTool;
import io.athanor.internal.text.Nearest;
import io.athanor.schema.DynamicEntities;
import io.athanor.schema.DynamicEntity;
import io.athanor.schema.EntityDefinition;
import io.athanor.schema.Inspector;
import io.athanor.schema.TableInfo;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaValidationException;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds dynamic entities to one unit's model. */
public record DynamicClasses(ModelAdditions additions, Inspector inspector, Database database)
        implements DynamicEntities {

    @Override
    public List<String> reflect(String... tables) {
        List<TableInfo> live = inspector.tables();
        List<TableInfo> wanted = tables.length == 0
                ? live.stream().filter(table -> !table.primaryKey().isEmpty()).toList()
                : Stream.of(tables)
                        .map(name -> reflectable(inspector.table(name), live))
                        .toList();
        return additions.exclusively(() -> {
            Collection<Blueprint> blueprints =
                    new Reflection(live, additions.model(), database.dialect().syntax()::storedName).of(wanted);
            additions.add(generate(blueprints), schema -> {});
            return blueprints.stream().map(blueprint -> blueprint.name).sorted().toList();
        });
    }

    private static TableInfo reflectable(TableInfo table, List<TableInfo> live) {
        if (table.primaryKey().isEmpty()) {
            throw new IllegalArgumentException("The table " + table.name()
                    + " has no primary key to tell its rows apart. Add one, or read it with a native query");
        }
        if (!live.contains(table)) {
            throw new IllegalArgumentException("The table " + table.name()
                    + " is not in the connection's schema. Connect to " + table.schema() + " to reflect it");
        }
        return table;
    }

    @Override
    public Class<? extends DynamicEntity> define(EntityDefinition definition) {
        return additions.exclusively(() -> {
            Model model = additions.model();
            if (model.entity(definition.name()) != null) {
                throw new IllegalArgumentException(
                        "There is already an entity named '" + definition.name() + "'. Choose another name");
            }
            additions.add(generate(List.of(blueprint(definition))), schema -> {
                SchemaTool tool = new SchemaTool(() -> schema, database, Settings.of(Map.of()), model.classLoader());
                tool.create(false);
                try {
                    tool.validate();
                } catch (SchemaValidationException e) {
                    throw new PersistenceException(
                            "A table for " + definition.name() + " exists, and is another. " + e.getMessage(), e);
                }
            });
            return type(definition.name());
        });
    }

    private Blueprint blueprint(EntityDefinition definition) {
        Blueprint entity = new Blueprint(definition.name());
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        if (definition.idName() == null) {
            names.add(entity.add("id", Long.class, List.of(annotation(Id.class), annotation(GeneratedValue.class))));
        }
        for (String name : Stream.concat(
                        definition.attributes().keySet().stream(), definition.references().keySet().stream())
                .toList()) {
            if (!names.add(name)) {
                throw new IllegalArgumentException(definition.name() + " already has an attribute '" + name
                        + "'. Choose another name, or make it the id");
            }
        }
        definition
                .attributes()
                .forEach((name, type) -> entity.add(
                        name,
                        BasicTypes.boxed(type),
                        List.of(name.equals(definition.idName()) ? annotation(Id.class) : annotation(Basic.class))));
        List<Annotation> toOne = List.of(SyntheticAnnotation.of(ManyToOne.class, Map.of("fetch", FetchType.LAZY)));
        definition.references().forEach((name, target) -> {
            if (target.equals(definition.name())) {
                entity.add(name, entity.className(), null, false, toOne);
            } else {
                entity.add(name, entity(target).javaType(), toOne);
            }
        });
        return entity;
    }

    private static Map<Class<?>, Overlay> generate(Collection<Blueprint> blueprints) {
        BlueprintLoader loader = new BlueprintLoader(blueprints);
        Map<Class<?>, Overlay> classes = new LinkedHashMap<>();
        for (Blueprint blueprint : blueprints) {
            List<Annotation> annotations = new ArrayList<>(blueprint.annotations);
            annotations.add(annotation(Entity.class));
            if (blueprint.idClass != null) {
                annotations.add(SyntheticAnnotation.of(IdClass.class, Map.of("value", loader.load(blueprint.idClass))));
            }
            Map<String, Annotations> attributes = new HashMap<>();
            blueprint.members.forEach((name, member) -> attributes.put(name, Annotations.of(member.annotations())));
            classes.put(
                    loader.load(blueprint),
                    new Overlay(
                            Annotations.of(annotations), true, Overlays.NONE.defaults(), attributes, Map.of(), null));
        }
        return classes;
    }

    private EntityType entity(String name) {
        EntityType entity = additions.model().entity(name);
        if (entity == null) {
            List<String> names =
                    additions.model().entities().stream().map(EntityType::name).toList();
            throw new IllegalArgumentException(
                    "No entity is named '" + name + "'. Reflect or define it first." + Nearest.suggestion(name, names));
        }
        return entity;
    }

    @Override
    public Class<? extends DynamicEntity> type(String entityName) {
        Class<?> type = entity(entityName).javaType();
        if (!DynamicEntity.class.isAssignableFrom(type)) {
            throw new IllegalArgumentException(
                    "The entity " + entityName + " is not dynamic. Use its class, " + type.getName());
        }
        return type.asSubclass(DynamicEntity.class);
    }

    @Override
    public DynamicEntity create(String entityName) {
        return type(entityName)
                .cast(Objects.requireNonNull(entity(entityName).definition().instantiator())
                        .create());
    }

    @Override
    public @Nullable DynamicEntity find(EntityManager session, String entityName, Object... id) {
        Identity identity = entity(entityName).identity();
        if (id.length != identity.attributes().size()) {
            throw new IllegalArgumentException(
                    "The id of " + entityName + " is " + identity.attributes() + ". Give one value for each");
        }
        // An instance converts and checks the values.
        DynamicEntity example = create(entityName);
        for (int i = 0; i < id.length; i++) {
            example.set(identity.attributes().get(i).name(), id[i]);
        }
        Object key = identity.keyOf(example);
        return session.find(type(entityName), key == null ? null : identity.idOfKey(key));
    }
}
