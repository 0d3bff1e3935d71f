//! Parsing JavaScript, finding its references and erasing its types.
