package io.athanor.internal.query.resolve;

import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.sql.SqlType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Year;
import java.time.YearMonth;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Which types go together. */
public final class Types {
    /** The numbers, each giving way in arithmetic to those before it. */
    private static final List<Class<?>> NUMBERS =
            List.of(Double.class, Float.class, BigDecimal.class, BigInteger.class, Long.class, Integer.class);

    /** Values of one family can be compared. */
    enum Family {
        NUMBER,
        TEXT,
        TIME,
        BOOLEAN,
        OTHER
    }

    private Types() {}

    /** The class of the result of arithmetic on two numbers. */
    public static Class<?> promote(Class<?> left, Class<?> right) {
        for (Class<?> number : NUMBERS) {
            if (left == number || right == number) {
                return number;
            }
        }
        return Integer.class;
    }

    /** The class of the sum of a column. */
    static Class<?> sum(Class<?> number) {
        return number == Float.class ? Double.class : promote(number, Long.class);
    }

    static QueryType basic(Class<?> javaType) {
        return new QueryType.Basic(Objects.requireNonNull(BasicTypes.of(javaType)));
    }

    static boolean isUnknown(QueryType type) {
        return type instanceof QueryType.Basic basic && basic.basic().sqlType() == SqlType.Scalar.UNKNOWN;
    }

    /** Whether a parameter of the type can be bound to an instance of the class. */
    static boolean holds(QueryType type, Class<?> actual) {
        if (type instanceof QueryType.Any any) {
            return any.mapping().targets().stream()
                    .anyMatch(target -> target.javaType().isAssignableFrom(actual));
        }
        return (type instanceof QueryType.Entity entity ? entity.entity().root().javaType() : type.javaType())
                .isAssignableFrom(actual);
    }

    /** Whether the database can compare a column of the type with an instance of the class, unconverted. */
    static boolean comparesAsItIs(Class<?> actual, QueryType type) {
        Family family = family(actual);
        return family != Family.OTHER
                && family == family(type.javaType())
                && BasicTypes.of(actual) != null
                && !isConverted(type);
    }

    /** Whether the value is of the kind that the type's column holds. */
    static boolean stores(QueryType type, Object value) {
        return stored(type) != Family.OTHER && stored(type) == family(value.getClass());
    }

    private static boolean isConverted(QueryType type) {
        BasicType usual = BasicTypes.of(type.javaType());
        return !(type instanceof QueryType.Basic basic)
                || usual == null
                || (family(type.javaType()) == Family.TIME
                        ? stored(type) != Family.TIME
                        : basic.basic().conversion() != usual.conversion());
    }

    /** The family of what the column holds. */
    static Family stored(QueryType type) {
        return type instanceof QueryType.Basic basic
                ? family(basic.basic().sqlType().storedClass())
                : Family.OTHER;
    }

    static Family family(Class<?> type) {
        if (Number.class.isAssignableFrom(type)) {
            return Family.NUMBER;
        }
        if (type == String.class || type == Character.class || type == char[].class || type == Character[].class) {
            return Family.TEXT;
        }
        if (type == Boolean.class) {
            return Family.BOOLEAN;
        }
        boolean time = Date.class.isAssignableFrom(type)
                || Calendar.class.isAssignableFrom(type)
                || (java.time.temporal.Temporal.class.isAssignableFrom(type)
                        && type != Year.class
                        && type != YearMonth.class);
        return time ? Family.TIME : Family.OTHER;
    }

    static boolean comparable(QueryType left, QueryType right) {
        if (isUnknown(left) || isUnknown(right)) {
            return left instanceof QueryType.Basic && right instanceof QueryType.Basic;
        }
        if (left instanceof QueryType.Entity a && right instanceof QueryType.Entity b) {
            return a.entity().root() == b.entity().root();
        }
        if (left instanceof QueryType.Any any && right instanceof QueryType.Entity entity) {
            return any.mapping().targets().stream()
                    .anyMatch(target -> target.root() == entity.entity().root());
        }
        if (left instanceof QueryType.Entity && right instanceof QueryType.Any) {
            return comparable(right, left);
        }
        if (left instanceof QueryType.EntityClass a && right instanceof QueryType.EntityClass b) {
            return a.entity().root() == b.entity().root();
        }
        if (left instanceof QueryType.Row a && right instanceof QueryType.Row b) {
            boolean comparable = a.parts().size() == b.parts().size();
            for (int i = 0; comparable && i < a.parts().size(); i++) {
                comparable = comparable(a.parts().get(i), b.parts().get(i));
            }
            return comparable;
        }
        if (left.getClass() != right.getClass()) {
            return false;
        }
        if (left.javaType().isEnum() && right.javaType().isEnum()) {
            return left.javaType() == right.javaType();
        }
        return left.javaType().isAssignableFrom(right.javaType())
                || right.javaType().isAssignableFrom(left.javaType())
                || (stored(left) != Family.OTHER && stored(left) == stored(right));
    }

    static String describe(QueryType type) {
        if (type instanceof QueryType.Row row) {
            return row.parts().stream().map(Types::describe).collect(Collectors.joining(", ", "(", ")"));
        }
        if (type instanceof QueryType.EntityClass classes) {
            return "the class of " + classes.entity().name();
        }
        return type instanceof QueryType.Entity entity
                ? entity.entity().name()
                : type.javaType().getSimpleName();
    }
}
