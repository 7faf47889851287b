package io.athanor.internal.sql.render;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.tree.Sql;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes constants and parameters: as literals, or as markers with the casts that their places need. */
final class GivenValueWriter {
    private final SqlWriter out;

    GivenValueWriter(SqlWriter out) {
        this.out = out;
    }

    void constant(Sql.Constant constant, @Nullable SqlType context) {
        Object stored = constant.value();
        Form form = Form.of(stored, constant.type());
        if (stored == null) {
            boolean bare = constant.type() == Scalar.UNKNOWN && context != null;
            out.append(bare ? "null" : "cast(null as " + out.grammar().casts().typeName(form) + ")");
        } else if (out.grammar().literals().canInline(stored, form.type())) {
            out.append(out.grammar().literals().render(stored));
        } else if (out.spellsOut() && Literals.canSpell(form.type())) {
            literal(stored, form);
        } else {
            typed("?", form, context);
            out.bind(List.of(form.type()), (all, values, at) -> values[at] = stored);
        }
    }

    void parameter(Sql.Parameter parameter, @Nullable SqlType context) {
        SqlType declared = parameter.type();
        if (out.spellsOut() && Literals.canSpell(declared)) {
            Object stored = out.valueOf(parameter, Optional::ofNullable).orElse(null);
            literal(stored, Form.of(stored, declared));
            return;
        }
        Form form = Form.of(declared);
        boolean cast = !gives(context, declared) && out.grammar().casts().needsCast(declared);
        if (declared == Scalar.UNKNOWN || (cast && declared == Scalar.DECIMAL)) {
            form = out.dependOn(all -> Form.of(parameter.value(all), declared));
        }
        typed("?", form, context);
        out.bind(List.of(form.type()), (all, values, at) -> values[at] = parameter.value(all));
    }

    private void literal(@Nullable Object stored, Form form) {
        Literals literals = out.grammar().literals();
        if (Literals.isPlain(stored)) {
            out.append(literals.render(stored));
        } else {
            String literal = stored == null ? "null" : literals.string(literals.text(stored));
            out.append("cast(" + literal + " as " + out.grammar().casts().typeName(form) + ")");
        }
    }

    private void typed(String marker, Form form, @Nullable SqlType context) {
        if (gives(context, form.type()) || !out.grammar().casts().needsCast(form.type())) {
            out.append(marker);
        } else {
            out.append("cast(" + marker + " as " + out.grammar().casts().typeName(form) + ")");
        }
    }

    /** Whether a marker that takes its type from the context keeps its value. */
    private static boolean gives(@Nullable SqlType context, SqlType type) {
        return context != null && (type == Scalar.UNKNOWN || context.storedClass() == type.storedClass());
    }
}
