package io.athanor.internal.load;

import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.query.plan.CollectionShape;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.Entry;
import org.jspecify.annotations.Nullable;

/** A {@link CollectionShape}, prepared for reading. */
final class CollectionReader {

    private final CollectionShape shape;
    private final RowReader ownerKey;
    private final @Nullable RowReader row;
    private final EntityReader[] entities;

    CollectionReader(CollectionShape shape) {
        this.shape = shape;
        CollectionMapping mapping = shape.mapping();
        this.ownerKey = new RowReader(shape.row(), mapping.layout().foreignKey());
        this.row = CollectionSnapshot.keepsRows(mapping)
                ? new RowReader(shape.row(), shape.row().slots())
                : null;
        this.entities = shape.entities().stream().map(EntityReader::new).toArray(EntityReader[]::new);
    }

    CollectionMapping mapping() {
        return shape.mapping();
    }

    @Nullable
    Object readOwnerKey(Columns result) {
        return ownerKey.readKey(result, mapping().layout().foreignKey());
    }

    void readElement(Columns result, Load load, IncomingCollection into) {
        Entry element = null;
        for (int i = 0; i < entities.length; i++) {
            Entry entry = load.read(result, entities[i]);
            if (i == 0) {
                element = entry;
            }
        }
        CollectionMapping.Layout layout = mapping().layout();
        boolean ofEntities = layout.element() instanceof ReferenceMapping;
        if (ofEntities && element == null) {
            return;
        }
        Object[] values = row == null ? null : row.read(result);
        if (values != null) {
            load.require(layout.index(), values);
            load.require(ofEntities ? null : layout.element(), values);
        }
        into.add(ofEntities ? element : null, values);
    }
}
