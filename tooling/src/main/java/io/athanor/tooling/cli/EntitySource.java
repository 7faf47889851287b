package io.athanor.tooling.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The source of one entity class, put together attribute by attribute. */
final class EntitySource {
    private static final Pattern ANNOTATION = Pattern.compile("@(\\w+)|\\b(FetchType|GenerationType)\\.");

    private record Field(String type, String name, String initializer, List<String> annotations) {}

    private final String name;
    private final String table;
    private final JavaNames fieldNames = new JavaNames();
    private final Set<String> imports = new TreeSet<>();
    private final List<Field> fields = new ArrayList<>();

    EntitySource(String name, String table) {
        this.name = name;
        this.table = table;
    }

    String name() {
        return name;
    }

    /** The simple name of a class, which is imported if need be. */
    String use(Class<?> type) {
        if (!type.isArray() && !type.getPackageName().equals("java.lang")) {
            imports.add(type.getName());
        }
        return type.getSimpleName();
    }

    /** Returns the name that the field got. */
    String add(String type, String wantedName, String initializer, List<String> annotations) {
        String fieldName = fieldNames.claim(wantedName, "Value");
        fields.add(new Field(type, fieldName, initializer, annotations));
        return fieldName;
    }

    String text(String packageName) {
        List<Field> key = fields.stream()
                .filter(field -> field.annotations().contains("@Id"))
                .toList();
        StringBuilder body = new StringBuilder("@Entity\n@Table(name = " + JavaNames.literal(table) + ")\n");
        if (key.size() > 1) {
            body.append("@IdClass(" + name + ".Key.class)\n");
        }
        body.append("public class " + name + " {\n");
        if (key.size() > 1) {
            body.append(key.stream()
                    .map(field -> field.type() + " " + field.name())
                    .collect(Collectors.joining(
                            ", ", "\n    public record Key(", ") implements " + use(Serializable.class) + " {}\n")));
        }
        for (Field field : fields) {
            body.append('\n');
            field.annotations().forEach(annotation -> body.append("    " + annotation + "\n"));
            body.append("    private " + field.type() + " " + field.name()
                    + (field.initializer().isEmpty() ? "" : " = " + field.initializer()) + ";\n");
        }
        fields.forEach(field -> body.append(accessors(field)));
        ANNOTATION
                .matcher(body.toString().replaceAll("\"(\\\\.|[^\"\\\\])*\"", ""))
                .results()
                .forEach(found -> imports.add(
                        "jakarta.persistence." + Objects.requireNonNullElse(found.group(1), found.group(2))));
        return "package " + packageName + ";\n\n"
                + imports.stream().map(type -> "import " + type + ";\n").collect(Collectors.joining()) + "\n" + body
                + "}\n";
    }

    private static String accessors(Field field) {
        return """

                    public %1$s get%3$s() {
                        return %2$s;
                    }

                    public void set%3$s(%1$s %2$s) {
                        this.%2$s = %2$s;
                    }
                """.formatted(field.type(), field.name(), JavaNames.capitalized(field.name()));
    }
}
