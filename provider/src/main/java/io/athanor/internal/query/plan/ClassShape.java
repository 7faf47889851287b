package io.athanor.internal.query.plan;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.SqlType;
import java.util.Map;

/**
 * Picks an entity's class from a column: its discriminator, or a number that the statement computes.
 *
 * @param classes by the column's stored value; a string is looked up without trailing spaces
 */
public record ClassShape(int column, SqlType type, Map<Object, EntityType> classes) {}
