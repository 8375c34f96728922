/** Told apart also with red-green colour blindness, and readable on each theme's background. */
export const SERIES_COLOURS = {
  light: ["#0F6CBD", "#D95F02", "#1B8A6B", "#8764B8", "#B8860B", "#C2398A", "#616161", "#BDBDBD"],
  dark: ["#62ABF5", "#FF9D57", "#4CCBA5", "#B9A0E8", "#E6C34F", "#F08AC4", "#BDBDBD", "#6B6B6B"],
} as const;

/** Places among the colours, for intervals and for data in the background. */
export const [GREY, FAINT] = [6, 7];
