package io.athanor.internal.mapping;

import io.athanor.annotations.AnyReference;
import io.athanor.annotations.CreatedAt;
import io.athanor.annotations.DatabaseDefault;
import io.athanor.annotations.Deferred;
import io.athanor.annotations.Formula;
import io.athanor.annotations.Interned;
import io.athanor.annotations.ModifiedAt;
import io.athanor.internal.access.Enhancement;
import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.ClassDescription.Kind;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.mapping.table.Naming;
import io.athanor.internal.mapping.table.TableDraft;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.EnumConversion;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.Lookup;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.FetchType;
import jakarta.persistence.Version;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Maps a value that has one slot: a plain column, a formula, a key into a lookup table or a foreign key's twin. */
final class BasicMapper {
    private static final Set<Class<?>> POINTS_IN_TIME = Set.of(
            Instant.class,
            LocalDateTime.class,
            OffsetDateTime.class,
            ZonedDateTime.class,
            Timestamp.class,
            Date.class,
            Calendar.class);

    private BasicMapper() {}

    static boolean isPointInTime(Class<?> type) {
        return POINTS_IN_TIME.contains(type);
    }

    static BasicMapping attribute(Site site, @Nullable Convert convert) {
        io.athanor.annotations.IdOf idOf = site.annotations().get(io.athanor.annotations.IdOf.class);
        if (idOf != null) {
            return twin(site, idOf.value().strip());
        }
        boolean autoApply = !site.isId() && !site.has(Version.class);
        ValueTypes.Hints hints = ValueTypes.Hints.ofValue(site.annotations(), convert, autoApply);
        refuseEntity(site, hints);
        BasicType type = site.unit().valueTypes.of(site.type(), hints, site.where());
        Column column = column(site.overrides(), site.annotations());
        Basic basic = site.annotations().get(Basic.class);
        boolean primitive = site.type().raw().isPrimitive();
        boolean required = (basic != null && !basic.optional()) || (column == null && primitive);
        ColumnSpec spec = ColumnSpec.of(column);
        if (!site.annotations().hasExtensions() && basic == null) {
            return value(site, site.place(), type, spec, site.name(), required);
        }

        if ((site.has(CreatedAt.class) || site.has(ModifiedAt.class)) && !isPointInTime(type.javaType())) {
            throw site.fault(
                    "a " + site.type() + " cannot hold the time of a write. Make it an Instant, or another timestamp");
        }
        spec = site.has(CreatedAt.class) ? spec.insertOnly() : spec;
        DatabaseDefault byDefault = site.annotations().get(DatabaseDefault.class);
        if (byDefault != null) {
            if (primitive) {
                throw site.fault("a primitive is never null, so its default would never apply. Use the wrapper class");
            }
            spec = spec.withDefault(Applicability.text(site.where(), "@DatabaseDefault", byDefault.value()));
        }
        Formula formula = site.annotations().get(Formula.class);
        Interned interned = site.annotations().get(Interned.class);
        Lookup lookup = interned == null ? null : lookup(site, interned, type, spec);
        Slot.Traits traits = new Slot.Traits(
                formula == null ? null : Applicability.text(site.where(), "@Formula", formula.value()),
                lookup,
                byDefault != null,
                deferredGroup(site, basic));
        ColumnDefinition definition = lookup == null
                ? define(site, type, spec, site.name())
                : spec.define(site.unit().names.or(spec.name(), site.name() + "_id"), type(Long.class), List.of());
        Slot slot = site.place()
                .add(
                        formula == null ? spec : spec.readOnly(),
                        definition,
                        type.sqlType(),
                        traits,
                        required && formula == null,
                        site.where());
        if (lookup != null) {
            site.unit()
                    .column(slot)
                    .table()
                    .foreignKey(List.of(slot.column()), lookup.table(), List.of(lookup.idColumn()), null);
        }
        return new BasicMapping(type, slot);
    }

    /** A value in a plain column: an attribute, an element, a key or a position. */
    static BasicMapping value(
            Site site, Place place, BasicType type, ColumnSpec spec, String defaultName, boolean required) {
        return new BasicMapping(type, place.add(spec, define(site, type, spec, defaultName), required, site.where()));
    }

    static @Nullable Column column(Overrides overrides, Annotations annotations) {
        AttributeOverride override = overrides.here(AttributeOverride.class);
        return override != null ? override.column() : annotations.get(Column.class);
    }

    static BasicType type(Class<?> plain) {
        return Objects.requireNonNull(BasicTypes.of(plain));
    }

    private static ColumnDefinition define(Site site, BasicType type, ColumnSpec spec, String defaultName) {
        List<Object> allowed =
                type.conversion() instanceof EnumConversion constants ? constants.storedValues() : List.of();
        return spec.define(site.unit().names.or(spec.name(), defaultName), type, allowed);
    }

    /** An entity that is Serializable would otherwise be stored as bytes. */
    private static void refuseEntity(Site site, ValueTypes.Hints hints) {
        JavaType type = site.type();
        JavaType held = heldBy(type);
        if (!hints.makesBasic()
                && !site.has(Basic.class)
                && held != null
                && site.unit().is(Kind.ENTITY, held.raw())) {
            throw site.fault(held + " is an entity. Add "
                    + (held.equals(type) ? "@ManyToOne or @OneToOne" : "@OneToMany or @ManyToMany")
                    + ", or mark the attribute @Transient");
        }
    }

    /** The elements of an array or a collection, the values of a map, or else the type itself; null if it is raw. */
    private static @Nullable JavaType heldBy(JavaType type) {
        if (type.raw().isArray()) {
            return JavaType.of(type.raw().getComponentType());
        }
        if (Map.class.isAssignableFrom(type.raw())) {
            return type.argument(Map.class, 1);
        }
        return Collection.class.isAssignableFrom(type.raw()) ? type.argument(Collection.class, 0) : type;
    }

    private static @Nullable String deferredGroup(Site site, @Nullable Basic basic) {
        Deferred deferred = site.annotations().get(Deferred.class);
        if (deferred != null) {
            Applicability.requireEnhanced(site, "@Deferred");
            return deferred.value().isBlank() ? site.name() : deferred.value();
        }
        boolean hinted = basic != null
                && basic.fetch() == FetchType.LAZY
                && site.outer() == null
                && !site.isId()
                && !site.has(Version.class);
        return hinted && Enhancement.canDefer(site.member().property()) ? site.name() : null;
    }

    private static Lookup lookup(Site site, Interned interned, BasicType type, ColumnSpec spec) {
        if (type.sqlType() != Scalar.VARCHAR) {
            throw site.fault("only what is stored as a string can be interned. Make it a String, or remove @Interned");
        }
        Naming names = site.unit().names;
        QualifiedName name = names.qualify(
                "",
                "",
                names.or(interned.table(), site.name()),
                site.entity().description.defaults());
        Lookup lookup = new Lookup(name, names.or(interned.idColumn(), "id"), names.or(interned.column(), "name"));
        TableDraft table = site.unit().schema.table(name);
        table.add(ColumnSpec.DEFAULT.define(lookup.idColumn(), type(Long.class), List.of()), true);
        table.add(TableDraft.nullable(spec.sizeOnly().define(lookup.valueColumn(), type, List.of()), false), true);
        table.primaryKey(List.of(lookup.idColumn()));
        table.identity(lookup.idColumn());
        table.unique(List.of(lookup.valueColumn()));
        return lookup;
    }

    private static BasicMapping twin(Site site, String name) {
        Site other = site.entity().site(name);
        if (other == null) {
            throw site.fault("@IdOf names '" + name + "', which is no attribute of the entity. Correct the name."
                    + Nearest.suggestion(name, site.entity().sites.keySet()));
        }
        Association association = Association.of(other);
        if (association == null || !association.isReference() || other.has(AnyReference.class)) {
            throw site.fault(
                    "@IdOf names '" + name + "', which holds no foreign key. Name the owning side of a to-one");
        }
        ReferenceMapping reference = (ReferenceMapping) AttributeMapper.once(other)
                .orElseThrow(MappingFault::consequence)
                .mapping();
        Identity target = IdentityMapper.identity(association.targetEntity(other));
        if (!target.is(reference.targetSlots()) || !(target.value() instanceof BasicMapping id)) {
            throw site.fault("the foreign key of '" + name
                    + "' is not an id of one column, so no attribute can show it. Remove @IdOf");
        }
        Slot key = reference.slots().get(0);
        if (BasicTypes.boxed(site.type().raw()) != id.javaType()
                || (site.type().raw().isPrimitive() && key.nullable())) {
            throw site.fault("it shows the id of " + reference.target() + ". Make it a "
                    + id.javaType().getName());
        }
        Place.Column column = site.unit().column(key);
        return new BasicMapping(
                id.type(),
                site.place()
                        .on(column.table())
                        .add(
                                ColumnSpec.DEFAULT.readOnly(),
                                TableDraft.nullable(column.definition(), true),
                                false,
                                site.where()));
    }
}
