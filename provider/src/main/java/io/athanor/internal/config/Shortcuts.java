package io.athanor.internal.config;

/**
 * Whether a unit optimises. No shortcut may change what an application sees, and the tests check that by running one
 * program with them and without. This is no setting: only this enum's own constant, as the value of the property
 * {@link #PROPERTY}, turns them off.
 */
public enum Shortcuts {
    ON,

    /**
     * Nothing is read ahead, drawn ahead, batched or cached. A flush compares every entity, and writes in the
     * application's order.
     */
    OFF;

    public static final String PROPERTY = Shortcuts.class.getName();
}
