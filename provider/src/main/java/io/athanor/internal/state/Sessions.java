package io.athanor.internal.state;

import io.athanor.Session;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The open sessions of all factories, for finding the one that manages an entity. It keeps none of them alive. */
public final class Sessions {

    private static final Set<Membership> OPEN = ConcurrentHashMap.newKeySet();
    private static final ReferenceQueue<Member> ABANDONED = new ReferenceQueue<>();

    private Sessions() {}

    /** A session, to be held by that session alone. */
    public record Member(Session session, Model model, PersistenceContext context) {}

    /** A session's place in the register. */
    public static final class Membership extends WeakReference<Member> {

        /** An identity hash takes a call into the JVM, which would be much of the cost of opening a session. */
        private final int hash = ThreadLocalRandom.current().nextInt();

        private Membership(Member member) {
            super(member, ABANDONED);
        }

        public void end() {
            OPEN.remove(this);
        }

        @Override
        public int hashCode() {
            return hash;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other == this;
        }
    }

    public static Membership register(Member member) {
        for (Object gone = ABANDONED.poll(); gone != null; gone = ABANDONED.poll()) {
            ((Membership) gone).end();
        }
        Membership membership = new Membership(member);
        OPEN.add(membership);
        return membership;
    }

    /** The session that manages this very instance, or null. It asks each open session, so it is not for hot paths. */
    public static @Nullable Session owning(Object entity) {
        for (Membership membership : OPEN) {
            Member member = membership.get();
            EntityType type = member == null ? null : member.model().entity(entity.getClass());
            if (member != null && type != null && member.context().holds(type, entity)) {
                return member.session();
            }
        }
        return null;
    }
}
