package io.athanor.schema;

/**
 * One item of a query's result.
 *
 * <pre>{@code
 * List<String> header = inspector.columns(query).stream().map(ResultColumn::name).toList();
 * }</pre>
 *
 * @param name its alias; without one, the name of the attribute or entity selected, or else {@code column1} and so on
 */
public record ResultColumn(String name, Class<?> javaType) {}
