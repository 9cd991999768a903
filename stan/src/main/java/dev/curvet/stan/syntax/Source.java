package dev.curvet.stan.syntax;

/** The text of one file, and the name that messages give it. */
public record Source(String name, String text) {}
