/** Column types of the application's own. */
package io.athanor.types;
