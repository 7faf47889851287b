package io.athanor.internal.mapping.table;

import io.athanor.internal.mapping.source.Faults;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The unit's tables and sequences while they are gathered. It keeps nothing else, so it can be defined late. */
public final class SchemaDraft implements Supplier<SchemaDefinition> {
    private final Naming names;
    private final Map<QualifiedName, TableDraft> tables = new LinkedHashMap<>();
    private final Map<QualifiedName, SchemaDefinition.Sequence> sequences = new LinkedHashMap<>();

    public SchemaDraft(Naming names) {
        this.names = names;
    }

    /** The table of that name, which is added if it is new. */
    public TableDraft table(QualifiedName name) {
        TableDraft table = tables.get(name);
        if (table == null) {
            table = new TableDraft(name, names);
            tables.put(name, table);
        }
        return table;
    }

    public void sequence(String where, SchemaDefinition.Sequence sequence) {
        SchemaDefinition.Sequence known = sequences.putIfAbsent(sequence.name(), sequence);
        if (known != null && known.increment() != sequence.increment()) {
            throw new MappingFault(
                    where,
                    "it takes " + sequence.increment() + " ids at a time from the sequence "
                            + sequence.name() + ", and another generator takes " + known.increment()
                            + ", so their ids would collide. Give both the same allocationSize");
        }
    }

    public void check(Faults faults) {
        for (TableDraft table : tables.values()) {
            table.check(faults);
        }
    }

    @Override
    public SchemaDefinition get() {
        return new SchemaDefinition(
                tables.values().stream().map(TableDraft::define).toList(), List.copyOf(sequences.values()));
    }
}
