package io.athanor.internal.immediate;

import io.athanor.internal.access.FieldWatcher;

/** Stands between the application and one attribute of one entity class. */
sealed interface Watch extends FieldWatcher permits ValueWatch, CollectionWatch {
    Checks checks();
}
