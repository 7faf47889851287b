package io.athanor.internal.sql;

import org.jspecify.annotations.Nullable;

/** A statement ready to send: its text, and for each {@code ?} a type and a stored value. */
@SuppressWarnings("ArrayRecordComponent") // Built for each execution and never compared.
public record BoundSql(
        String text, SqlType[] types, @Nullable Object[] values) {}
