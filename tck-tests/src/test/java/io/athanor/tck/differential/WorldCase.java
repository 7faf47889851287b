package io.athanor.tck.differential;

import io.athanor.tck.support.Entities;

/** A test on the {@link World}. */
@Entities(
        value = {
            World.Team.class,
            World.Person.class,
            World.Coder.class,
            World.Lead.class,
            World.Artist.class,
            World.Task.class,
            World.Bug.class,
            World.Story.class,
            World.Tool.class,
            World.Pen.class,
            World.Laptop.class
        },
        rows = World.class)
abstract class WorldCase {
    /** The objects that the database holds. */
    final World world = new World();
}
