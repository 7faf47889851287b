package io.athanor.internal.mapping;

import io.athanor.annotations.Partition;
import io.athanor.annotations.View;
import io.athanor.annotations.Where;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.table.TableDraft;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.Discriminator;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.SecondaryTable;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An entity while the passes fill it in. Its collections hold only what it adds to its parent. */
final class EntityDraft {

    /** One of the tables that hold the row, and the columns that have the id there. */
    record Part(TableDraft table, List<Identifier> keyColumns, boolean optional) {}

    final UnitDraft unit;
    final EntityType type;
    final ClassDescription description;
    final @Nullable EntityDraft parent;
    final List<EntityDraft> children = new ArrayList<>();
    /** How the classes below it are stored, unless they say otherwise. */
    final InheritanceType strategy;

    /** Its entity superclasses and mapped superclasses from the top, and then the class itself. */
    final List<ClassDescription> lineage;

    /** The table of columns that name no other. With a single table, it is the root's. */
    final TableDraft table;

    final Map<SecondaryTable, TableDraft> secondaryTables = new LinkedHashMap<>();
    final List<Part> parts = new ArrayList<>();
    final List<Slot> slots = new ArrayList<>();
    final List<Slot> shadowSlots = new ArrayList<>();
    final Map<String, Site> sites = new LinkedHashMap<>();

    /** By name. One that is absent has not been begun; one that is empty is under way, or has a fault. */
    final Map<String, Optional<Attribute>> attributes = new HashMap<>();

    final Map<CollectionMapping, Site> collections = new LinkedHashMap<>();
    final Map<CollectionMapping, CollectionMapping.Layout> layouts = new HashMap<>();

    final Map<CollectionMapping, CollectionMapping.Features> features = new HashMap<>();

    /** The first collection with a {@code @Partition} on each table of its own, whose row the others share. */
    final Map<TableDraft, CollectionMapper.SharedRow> partitionedTables = new HashMap<>();

    /** The parts of the id that {@code @MapsId} takes from a relationship, by their path. */
    final Map<String, ValueMapping> derivedIdParts = new HashMap<>();

    /** Columns of the id that are declared read-only, so that another attribute may map them as if it wrote them. */
    final Set<Identifier> lentKeyColumns = new HashSet<>();

    IdentityMapper.Progress progress = IdentityMapper.Progress.NOT_BEGUN;

    @Nullable
    Identity identity;

    @Nullable
    Attribute version;

    @Nullable
    Discriminator discriminator;

    final Map<Slot, Object> discriminatorValues = new LinkedHashMap<>();
    final Map<Slot, Object> constants = new HashMap<>();

    EntityDraft(
            UnitDraft unit, EntityType type, @Nullable EntityDraft parent, InheritanceType strategy, TableDraft table) {
        this.unit = unit;
        this.type = type;
        this.description = unit.descriptions.of(type.javaType());
        this.parent = parent;
        this.strategy = strategy;
        this.lineage = unit.descriptions.lineage(type.javaType());
        this.table = table;
    }

    EntityDraft root() {
        return parent == null ? this : parent.root();
    }

    /** From the root down to this entity. */
    List<EntityDraft> ancestry() {
        List<EntityDraft> all = parent == null ? new ArrayList<>() : parent.ancestry();
        all.add(this);
        return all;
    }

    List<EntityDraft> withDescendants() {
        List<EntityDraft> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            all.addAll(all.get(i).children);
        }
        return all;
    }

    /** The nearest one, on the class or above it. */
    <A extends Annotation> @Nullable A annotation(Class<A> kind) {
        for (int i = lineage.size() - 1; i >= 0; i--) {
            A found = lineage.get(i).annotations().get(kind);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    boolean isView() {
        return root().description.annotations().has(View.class);
    }

    /** Whether a table also has rows of other classes, which have none of the columns that this one adds. */
    boolean shares(TableDraft candidate) {
        if (parent != null) {
            return !hasTablePerClass() && parent.ancestry().stream().anyMatch(above -> above.table == candidate);
        }
        return candidate == table
                && description.annotations().hasExtensions()
                && (annotation(Partition.class) != null || annotation(Where.class) != null)
                && unit.entities.values().stream().anyMatch(other -> other.table == table && other.root() != this);
    }

    /** The part of the lineage that no entity above has. */
    List<ClassDescription> ownClasses() {
        return lineage.subList(parent == null ? 0 : parent.lineage.size(), lineage.size());
    }

    boolean isAbstract() {
        return Modifier.isAbstract(type.javaType().getModifiers());
    }

    boolean hasTablePerClass() {
        return strategy == InheritanceType.TABLE_PER_CLASS;
    }

    /** Whether its instances are spread over several tables, so that no constraint can refer to them. */
    boolean isScattered() {
        return hasTablePerClass() && (isAbstract() || !children.isEmpty());
    }

    /** The table that a column annotation names. */
    TableDraft table(String name, String where) {
        List<String> known = new ArrayList<>();
        for (EntityDraft each = this; each != null; each = each.parent) {
            List<TableDraft> tables = new ArrayList<>(List.of(each.table));
            tables.addAll(each.secondaryTables.values());
            for (TableDraft candidate : tables) {
                String text = candidate.name().name().text();
                if (text.equalsIgnoreCase(Identifier.of(name).text())) {
                    return candidate;
                }
                known.add(text);
            }
        }
        throw new MappingFault(
                where,
                "its column is in the table '" + name + "', which is not one of the entity's."
                        + " Declare it with @SecondaryTable." + Nearest.suggestion(name, known));
    }

    @Nullable
    Site site(String name) {
        Site own = sites.get(name);
        return own != null || parent == null ? own : parent.site(name);
    }

    /** The attributes that have been mapped with no fault, the inherited ones first. */
    List<Attribute> allAttributes() {
        List<Attribute> all = parent == null ? new ArrayList<>() : parent.allAttributes();
        for (String name : sites.keySet()) {
            Attribute attribute =
                    attributes.getOrDefault(name, Optional.empty()).orElse(null);
            if (attribute != null) {
                all.add(attribute);
            }
        }
        return all;
    }

    MappingFault fault(String problem) {
        return new MappingFault(description.toString(), problem);
    }
}
