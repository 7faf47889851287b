package io.athanor.internal.query.translate;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import java.util.List;

/** The instances of an entity class, as an item of a from clause. It has the slots of the subclasses too. */
sealed interface EntityRange extends Row permits JoinedTables, UnitedTables {

    static EntityRange over(EntityType type, Scope scope, SqlFrom.Kind kind) {
        return type.hierarchy().tablePerClass()
                        && (type.isAbstract() || !type.subtypes().isEmpty())
                ? new UnitedTables(type, scope, kind)
                : JoinedTables.of(type, scope, kind);
    }

    EntityType type();

    default List<Sql> key() {
        return columns(type().identity().slots());
    }

    /** What tells the instances of the class from the other rows of the item's table, and from those that it hides. */
    SqlCondition restriction();

    /** The {@linkplain ClassCodes code} of the entity's class; null where there is no entity. */
    default Sql classCode() {
        return tableCode(true);
    }

    /**
     * The same, as far as the tables tell it that have a row of the entity, with no regard to discriminators.
     *
     * @param join whether the tables of subclasses may be joined just to see if they have a row
     */
    Sql tableCode(boolean join);

    SqlCondition isA(EntityType subtype);

    /** The tables in the from clause so far; none if they cannot be locked there. */
    List<FromItem> tables();
}
