package io.athanor.internal.dialect.mariadb;

import io.athanor.internal.dialect.Coercion;
import io.athanor.internal.sql.SqlType.Scalar;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A flat array of basic values as the text of a {@code json} column. The database has checked that it is JSON. */
final class JsonArrays {
    private static final Pattern ELEMENT = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\\s,\\[\\]]+)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(.))");

    private JsonArrays() {}

    static String write(@Nullable Object[] values) {
        StringJoiner json = new StringJoiner(",", "[", "]");
        for (Object value : values) {
            boolean bare = value == null
                    || value instanceof Boolean
                    || (value instanceof Number number && Double.isFinite(number.doubleValue()));
            json.add(bare ? String.valueOf(value) : quote(Objects.requireNonNull(value)));
        }
        return json.toString();
    }

    private static String quote(Object value) {
        String text = value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == '"' || c == '\\') {
                json.append('\\').append('u').append(HexFormat.of().toHexDigits(c));
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }

    static @Nullable Object[] read(String json, Scalar element) throws SQLException {
        List<@Nullable Object> values = new ArrayList<>();
        for (Matcher token = ELEMENT.matcher(json); token.find(); ) {
            if (token.group(1) == null) {
                values.add(token.group().equals("null") ? null : Coercion.to(element, token.group()));
            } else {
                String text = ESCAPE.matcher(token.group(1)).replaceAll(JsonArrays::unescape);
                values.add(element == Scalar.VARBINARY ? HexFormat.of().parseHex(text) : Coercion.to(element, text));
            }
        }
        return values.toArray();
    }

    private static String unescape(MatchResult escape) {
        if (escape.group(1) != null) {
            return Matcher.quoteReplacement(String.valueOf((char) HexFormat.fromHexDigits(escape.group(1))));
        }
        int control = "bfnrt".indexOf(escape.group(2));
        return Matcher.quoteReplacement(control < 0 ? escape.group(2) : "\b\f\n\r\t".substring(control, control + 1));
    }
}
