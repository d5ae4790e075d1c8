// The readers in server/extract are plain code that is bundled with whatever imports them. They have no assets.
export const bundles = [];
