package io.athanor.tck.immediate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.athanor.SessionFactory;
import io.athanor.annotations.TwoWay;
import io.athanor.annotations.Validates;
import io.athanor.events.AttributeEvent;
import io.athanor.events.AttributePhase;
import io.athanor.events.Events;
import io.athanor.events.Registration;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Enhanced;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;

/** Validators and attribute events. */
@Enhanced
@Entities({ChecksTest.Member.class, ChecksTest.Admin.class, ChecksTest.Club.class})
class ChecksTest {
    @Entity
    static class Member {
        @Id
        long id;

        String email = "";
        int age;

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @ElementCollection
        Map<String, String> links = new HashMap<>();

        @ManyToOne
        Club club;

        Member() {}

        Member(String email) {
            this.email = email;
        }

        @Validates({"email", "tags", "links"})
        String tidy(String text) {
            if (text.isBlank()) {
                throw new IllegalArgumentException("blank");
            }
            return text.toLowerCase(Locale.ROOT);
        }
    }

    @Entity
    static class Admin extends Member {
        @Validates("age")
        private void adult(int years) {
            if (years < 18) {
                throw new IllegalArgumentException("too young");
            }
        }
    }

    /** With property access, the engine goes through the same setters as the application. */
    @Entity
    static class Club {
        private long id;
        private String name;
        private List<Member> members = new ArrayList<>();

        @Id
        public long getId() {
            return id;
        }

        void setId(long id) {
            this.id = id;
        }

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        @OneToMany(mappedBy = "club")
        @TwoWay
        public List<Member> getMembers() {
            return members;
        }

        public void setMembers(List<Member> members) {
            this.members = members;
        }

        @Validates("name")
        String shout(String text) {
            return text.toUpperCase(Locale.ROOT);
        }

        @Validates("members")
        Member admit(Member member) {
            if (!members.isEmpty()) {
                throw new IllegalStateException("full");
            }
            return member;
        }
    }

    private Events events;

    @BeforeEach
    void start(Unit unit) {
        events = SessionFactory.of(unit.factory()).events();
    }

    @DatabaseTest(once = true)
    void aValidatorSeesWhatIsSetButNotAFieldsInitialValue() {
        Member member = new Member("Ada@Example.org");
        assertThat(member.email).isEqualTo("ada@example.org");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> member.email = " ")
                .withMessage("blank");

        assertThat(member.email).isEqualTo("ada@example.org");
        assertThat(new Member().email).isEmpty();
    }

    @DatabaseTest(once = true)
    void aSubclassMayValidateWhatItInherits() {
        new Member().age = 3;

        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Admin().age = 3)
                .withMessage("too young");
    }

    @DatabaseTest
    void aValidatorSeesEachElementThatIsAdded(Unit unit) {
        unit.persist(new Member());

        unit.inTransaction(session -> {
            Member member = session.find(Member.class, 0L);
            member.tags = Set.of("ONE");
            member.tags.add("TWO");
            member.links.put("Home", "HTTP");
            assertThatIllegalArgumentException().isThrownBy(() -> member.tags.add(" "));
        });

        assertThat(unit.find(Member.class, 0L).tags).containsExactlyInAnyOrder("one", "two");
        assertThat(unit.find(Member.class, 0L).links).containsExactly(entry("Home", "http"));
    }

    @DatabaseTest
    void loadingMergingAndRefreshingAreSeenByNobody(Unit unit) {
        unit.persist(new Member(), new Club());
        unit.database().execute("update Member set email = 'STORED'", "update Club set name = 'stored'");
        List<String> heard = new ArrayList<>();
        events.onAttribute(AttributePhase.SET, Object.class, "name", e -> heard.add(e.attribute()));
        EntityManager session = unit.begin();

        session.refresh(session.find(Club.class, 0L));

        assertThat(session.merge(unit.find(Club.class, 0L)).getName()).isEqualTo("stored");
        assertThat(session.find(Member.class, 0L).email).isEqualTo("STORED");
        assertThat(heard).isEmpty();
    }

    @DatabaseTest(once = true)
    void aRefusalFromTheOtherSideLeavesBothAsTheyWere() {
        Club full = new Club();
        Club own = new Club();
        new Member().club = full;
        Member member = new Member();
        member.club = own;

        assertThatIllegalStateException().isThrownBy(() -> member.club = full).withMessage("full");

        assertThat(member.club).isSameAs(own);
        assertThat(own.getMembers()).containsExactly(member);
        assertThat(full.getMembers()).doesNotContain(member);
    }

    @DatabaseTest(once = true)
    void listenersRunInOrderAfterValidatorsAndCanReplaceStopAndLeave() {
        List<String> heard = new ArrayList<>();
        events.onAttribute(AttributePhase.SET, Member.class, "email", e -> e.replace(e.value() + "!"));
        Registration stopper = events.onAttribute(AttributePhase.SET, Member.class, "email", AttributeEvent::stop);
        events.onAttribute(
                AttributePhase.SET, Member.class, "email", e -> heard.add(e.oldValue() + " to " + e.value()));
        Admin admin = new Admin();

        admin.email = "A";
        stopper.close();
        admin.email = "B";

        assertThat(heard).containsExactly("a! to b!");
        assertThat(admin.email).isEqualTo("b!");
    }

    @DatabaseTest(once = true)
    void listenersHearOfElementsHoweverTheyComeAndGo() {
        List<String> heard = new ArrayList<>();
        for (AttributePhase phase : List.of(AttributePhase.ADD, AttributePhase.REMOVE)) {
            events.onAttribute(phase, Member.class, "tags", e -> heard.add(e.phase() + " " + e.value()));
        }
        Member member = new Member();

        member.tags.addAll(List.of("a", "b", "a"));
        member.tags.removeIf("a"::equals);
        member.tags = new HashSet<>(Set.of("b", "c"));
        member.tags.retainAll(Set.of("c"));
        member.tags.clear();

        assertThat(heard).containsExactly("ADD a", "ADD b", "REMOVE a", "ADD c", "REMOVE b", "REMOVE c");
    }

    @DatabaseTest(once = true)
    void aListenerCanRefuseARemoval() {
        Member member = new Member();
        member.tags.add("kept");
        events.onAttribute(AttributePhase.REMOVE, Member.class, "tags", e -> {
            throw new UnsupportedOperationException();
        });

        assertThatThrownBy(member.tags::clear).isInstanceOf(UnsupportedOperationException.class);

        assertThat(member.tags).containsExactly("kept");
    }

    @DatabaseTest(once = true)
    void mistakesAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> events.onAttribute(AttributePhase.SET, Member.class, "emial", e -> {}))
                .withMessageContaining("email");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> events.onAttribute(AttributePhase.ADD, Member.class, "age", e -> {}))
                .withMessageContaining("Member.age");

        events.onAttribute(AttributePhase.SET, Member.class, "age", e -> e.replace("old"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Member().age = 1)
                .withMessageContainingAll("Member.age", "String");
    }
}
