package io.athanor.tck.randomwork;

import io.athanor.tck.randomwork.League.Club;
import io.athanor.tck.randomwork.League.Cup;
import io.athanor.tck.randomwork.League.Fixture;
import io.athanor.tck.randomwork.League.Game;
import io.athanor.tck.randomwork.League.Player;
import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.League.Ticket;
import io.athanor.tck.randomwork.Model.Name;
import java.util.List;

/** How entities begin and end. */
final class Lives {
    private Lives() {}

    /** A new instance with the values that it must have, which the session does not know yet. */
    static Name create(Desk desk, Class<? extends Thing> type) {
        Thing thing;
        try {
            thing = type.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        Name name = desk.enter(thing);
        int serial = desk.nextSerial();
        if (thing instanceof Club club) {
            club.name = club.label;
            desk.model.set(name, "name", club.label);
        } else if (thing instanceof Cup cup) {
            cup.id = serial;
        } else if (thing instanceof Game game) {
            game.id = new Fixture(serial / 2, "pitch " + serial % 2);
        } else if (thing instanceof Ticket ticket) {
            ticket.stand = "stand " + serial % 2;
            ticket.seat = serial / 2;
        } else if (thing instanceof Player) {
            Aspects.named(type, "club").change(desk, name, Operation.RELINK);
        }
        Aspects.of(type).stream()
                .filter(aspect -> aspect instanceof Value && aspect.takes(Operation.REKEY))
                .forEach(aspect -> aspect.change(desk, name, Operation.REKEY));
        return name;
    }

    /** Some are filled in before they are persisted, and the others only afterwards. */
    static void persist(Desk desk, Class<? extends Thing> type) {
        if (Player.class.isAssignableFrom(type) && desk.model.all(Club.class).isEmpty()) {
            persist(desk, Club.class);
        }
        Name name = create(desk, type);
        for (Aspect<?> aspect : desk.dice.nextBoolean() ? Aspects.of(type) : List.<Aspect<?>>of()) {
            for (Operation operation : List.of(Operation.CHANGE, Operation.RELINK, Operation.ADD, Operation.ADD)) {
                if (aspect.takes(operation) && desk.dice.nextBoolean()) {
                    aspect.change(desk, name, operation);
                }
            }
        }
        desk.note("persist", name);
        desk.session.persist(desk.reference(name));
    }

    static void remove(Desk desk, Name name) {
        Aspects.ALL.forEach(aspect -> aspect.release(desk, name));
        desk.note("remove", name);
        desk.session.remove(desk.reference(name));
        desk.model.remove(name);
    }
}
