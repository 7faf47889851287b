package io.athanor.internal.mapping.table;

import io.athanor.internal.sql.Identifier;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Names for the constraints and indexes that the mapping leaves unnamed. They are those that Hibernate derives, so
 * that either can drop what the other created.
 */
final class ConstraintNames {
    private static final int RADIX = 35;

    private ConstraintNames() {}

    static Identifier derive(String prefix, Identifier table, @Nullable Identifier target, List<Identifier> columns) {
        StringBuilder subject = new StringBuilder(part("table", table));
        if (target != null) {
            subject.append(part("references", target));
        }
        columns.stream()
                .sorted(Comparator.comparing(column -> column.text().toLowerCase(Locale.ROOT)))
                .forEach(column -> subject.append(part("column", column)));
        try {
            byte[] digest =
                    MessageDigest.getInstance("MD5").digest(subject.toString().getBytes(StandardCharsets.UTF_8));
            return new Identifier(prefix + new BigInteger(1, digest).toString(RADIX), false);
        } catch (NoSuchAlgorithmException restrictedRuntime) {
            return new Identifier(
                    prefix + Integer.toUnsignedString(subject.toString().hashCode(), RADIX), false);
        }
    }

    private static String part(String kind, Identifier name) {
        return kind + "`" + (name.quoted() ? "`" + name.text() + "`" : name.text()) + "`";
    }
}
