/** Text in and out: the decoding of the user's files, Java's names for a database's, and wording that messages share. */
package io.athanor.internal.text;
