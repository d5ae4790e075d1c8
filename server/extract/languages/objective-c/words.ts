export const ENUM_MACRO = /^(NS|CF)_(ENUM|OPTIONS|CLOSED_ENUM|ERROR_ENUM)$/;
export const CONTAINER_KEYWORD = /^(interface|implementation|protocol)$/;
/** Words that qualify a declaration, and that C would take for its name. */
export const ANNOTATION = new RegExp(
  `^(_Nullable(_result)?|_Nonnull|_Null_unspecified|__(nullable|nonnull|kindof|weak|strong|unused|deprecated|attribute__)|` +
    `(NS|CF|API)_(ASSUME_NONNULL|HEADER_AUDIT|SWIFT|REFINED_FOR|(ENUM_|CLASS_)?(AVAILABLE|DEPRECATED)|UNAVAILABLE|RETURNS|` +
    `REQUIRES|FORMAT_FUNCTION|NOESCAPE|(TYPED|STRING|EXTENSIBLE)\\w*_ENUM)\\w*)$`,
);
export const MACRO = /^(_*[A-Z][A-Z\d]*_[A-Z\d_]+|__deprecated\w*)$/;
