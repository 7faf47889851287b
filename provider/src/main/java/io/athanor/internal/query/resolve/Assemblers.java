package io.athanor.internal.query.resolve;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Assembler;
import io.athanor.internal.query.tree.Expression;
import java.lang.reflect.Array;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The ways to make one result of several values. */
public final class Assemblers {
    private Assemblers() {}

    static Assembler of(Term.New call, List<Expression> parts, Model model) {
        Class<?> type = call.type() != null ? call.type() : JavaNames.type(call.className(), model);
        if (type == null) {
            EntityType entity = model.entity(call.className());
            type = entity != null ? entity.javaType() : null;
        }
        if (type == null
                && (call.className().equalsIgnoreCase("map") || call.className().equalsIgnoreCase("list"))) {
            type = call.className().equalsIgnoreCase("map") ? Map.class : List.class;
        }
        if (type == null) {
            throw new QueryFault(call, "There is no class '" + call.className() + "'. Give its name with its package.");
        }
        List<@Nullable String> aliases = new ArrayList<>();
        for (Sentence.Item item : call.arguments()) {
            aliases.add(item.alias());
        }
        return of(type, parts, aliases, call.at());
    }

    /**
     * Makes an array, a list, a map by alias, or an instance by the constructor that fits best.
     *
     * @throws QueryFault if the class cannot hold the parts
     */
    public static Assembler of(Class<?> type, List<Expression> parts, List<@Nullable String> aliases, int at) {
        if (type.isArray()) {
            Class<?> element = BasicTypes.boxed(type.getComponentType());
            for (Expression part : parts) {
                if (!element.isAssignableFrom(part.type().javaType()) && !Types.isUnknown(part.type())) {
                    throw new QueryFault(
                            at,
                            type.getSimpleName() + " cannot hold the selected " + Types.describe(part.type()) + ".");
                }
            }
            return new ArrayOf(type);
        }
        if (type == Map.class) {
            List<String> keys = new ArrayList<>();
            for (String alias : aliases) {
                keys.add(alias != null ? alias : Integer.toString(keys.size()));
            }
            return new MapOf(keys);
        }
        return type == List.class ? new ListOf() : ConstructorCall.of(type, parts, at);
    }

    record MapEntry() implements Assembler {
        @Override
        public Class<?> javaType() {
            return Map.Entry.class;
        }

        @Override
        public Object apply(@Nullable Object[] parts) {
            return new AbstractMap.SimpleImmutableEntry<>(parts[0], parts[1]);
        }
    }

    record OneOf(Class<?> javaType) implements Assembler {
        @Override
        public Object apply(@Nullable Object[] parts) {
            return Arrays.stream(parts).filter(Objects::nonNull).findFirst().orElseThrow();
        }
    }

    private record ArrayOf(Class<?> javaType) implements Assembler {
        @Override
        public Object apply(@Nullable Object[] parts) {
            Object array = Array.newInstance(javaType.getComponentType(), parts.length);
            for (int i = 0; i < parts.length; i++) {
                Array.set(array, i, parts[i]);
            }
            return array;
        }
    }

    private record ListOf() implements Assembler {
        @Override
        public Class<?> javaType() {
            return List.class;
        }

        @Override
        public Object apply(@Nullable Object[] parts) {
            return new ArrayList<>(Arrays.asList(parts));
        }
    }

    private record MapOf(List<String> keys) implements Assembler {
        @Override
        public Class<?> javaType() {
            return Map.class;
        }

        @Override
        public Object apply(@Nullable Object[] parts) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            for (int i = 0; i < parts.length; i++) {
                map.put(keys.get(i), parts[i]);
            }
            return map;
        }
    }
}
