package io.athanor.tooling.cli;

import io.athanor.SessionFactory;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.IdentifiableType;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "diagram", description = "Prints a unit's entities as a Mermaid class diagram. It needs no database.")
final class DiagramCommand extends Subcommand {
    @Parameters(paramLabel = "UNIT", description = "The persistence unit.")
    String unit = "";

    @Override
    int run(PrintWriter out) {
        // The model is the same for every database.
        try (SessionFactory factory = application.startOffline(unit, "H2", Map.of())) {
            Map<Class<?>, EntityType<?>> entities = new LinkedHashMap<>();
            factory.getMetamodel().getEntities().stream()
                    .sorted(Comparator.comparing(EntityType::getName))
                    .forEach(entity -> entities.put(entity.getJavaType(), entity));
            out.println("classDiagram");
            entities.values().forEach(entity -> print(entity, entities, out));
        }
        return 0;
    }

    private static void print(EntityType<?> entity, Map<Class<?>, EntityType<?>> entities, PrintWriter out) {
        EntityType<?> parent = parentOf(entity);
        List<String> edges =
                new ArrayList<>(parent == null ? List.of() : List.of(parent.getName() + " <|-- " + entity.getName()));
        out.println("  class " + entity.getName() + " {");
        List<Attribute<?, ?>> attributes = new ArrayList<>(entity.getAttributes());
        attributes.sort(Comparator.comparing(Attribute::getName));
        for (Attribute<?, ?> attribute : attributes) {
            if (parent != null
                    && parent.getAttributes().stream()
                            .anyMatch(inherited -> inherited.getName().equals(attribute.getName()))) {
                continue;
            }
            Class<?> element = attribute instanceof PluralAttribute<?, ?, ?> plural
                    ? plural.getElementType().getJavaType()
                    : attribute.getJavaType();
            EntityType<?> target = attribute.isAssociation() ? entities.get(element) : null;
            if (target != null) {
                edges.add(entity.getName() + " --> \"" + multiplicity(attribute) + "\" " + target.getName() + " : "
                        + attribute.getName());
            } else {
                String elements = attribute.isCollection() ? "~" + element.getSimpleName() + "~" : "";
                out.println("    " + attribute.getJavaType().getSimpleName() + elements + " " + attribute.getName());
            }
        }
        out.println("  }");
        edges.forEach(edge -> out.println("  " + edge));
    }

    private static String multiplicity(Attribute<?, ?> attribute) {
        return attribute instanceof SingularAttribute<?, ?> single ? single.isOptional() ? "0..1" : "1" : "*";
    }

    /** A mapped superclass is not drawn: its attributes show in the entities below it. */
    private static @Nullable EntityType<?> parentOf(EntityType<?> entity) {
        for (IdentifiableType<?> type = entity.getSupertype(); type != null; type = type.getSupertype()) {
            if (type instanceof EntityType<?> parent) {
                return parent;
            }
        }
        return null;
    }
}
