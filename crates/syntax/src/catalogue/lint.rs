//! The order of declarations in `<script setup>`.

catalogue! {
    Warning out_of_order(group, previous)
        "`{group}` belongs before `{previous}`."
        "Move it up, or run `vivace lint --fix`.";
    Warning out_of_order_by_hand(group, previous)
        "`{group}` belongs before `{previous}`."
        "`--fix` leaves it here: it may depend on a name, a side effect, an `await` or a paired \
         comment above it.";
    Warning blank_line(group, previous)
        "Exactly one blank line belongs between `{previous}` and `{group}`."
        "Correct it, or run `vivace lint --fix`.";
}
