/** What enhanced classes do at the moment of a change, and what plain ones catch up with at flush. */
package io.athanor.tck.immediate;
