package io.athanor.internal.state;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** The groups of a {@link GroupedMap} as the application sees them: they refuse an element with another key. */
final class KeyedGroups {

    private KeyedGroups() {}

    interface View extends Serializable {
        Collection<Object> group();
    }

    static final class OfList extends AbstractList<Object> implements View {
        private static final long serialVersionUID = 1;

        private final List<Object> group;
        private final Object key;
        private final KeyRule<Object, Object> rule;

        OfList(List<Object> group, Object key, KeyRule<Object, Object> rule) {
            this.group = group;
            this.key = key;
            this.rule = rule;
        }

        @Override
        public Collection<Object> group() {
            return group;
        }

        @Override
        public Object get(int index) {
            return group.get(index);
        }

        @Override
        public int size() {
            return group.size();
        }

        @Override
        public Object set(int index, Object element) {
            rule.admits(key, element);
            return group.set(index, element);
        }

        @Override
        public void add(int index, Object element) {
            rule.admits(key, element);
            group.add(index, element);
        }

        @Override
        public Object remove(int index) {
            return group.remove(index);
        }
    }

    static final class OfSet extends AbstractSet<Object> implements View {
        private static final long serialVersionUID = 1;

        private final Set<Object> group;
        private final Object key;
        private final KeyRule<Object, Object> rule;

        OfSet(Set<Object> group, Object key, KeyRule<Object, Object> rule) {
            this.group = group;
            this.key = key;
            this.rule = rule;
        }

        @Override
        public Collection<Object> group() {
            return group;
        }

        @Override
        public Iterator<Object> iterator() {
            return group.iterator();
        }

        @Override
        public int size() {
            return group.size();
        }

        @Override
        public boolean contains(Object element) {
            return group.contains(element);
        }

        @Override
        public boolean add(Object element) {
            return rule.admits(key, element) && group.add(element);
        }

        @Override
        public boolean remove(Object element) {
            return group.remove(element);
        }
    }
}
