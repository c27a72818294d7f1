<Filter name="ImageMovie" label="Image Movie"
        summary="Pages or a series of images as a movie.">
  Makes a time step of each page of a multi-page TIFF or another stack, or of each image in a series.
  The output is a flat grid in mm, with times in ms from 0. A colour image becomes the mean of its
  red, green and blue. Follow it with Spiral Tips to find the spirals.
  <Input name="Input">An image with several pages, or with several time steps.</Input>
  <Real name="FrameRate" default="1000" unit="Hz" min="0">The frames in a second.</Real>
  <Real name="PixelSize" default="1" unit="mm" min="0">The side of a pixel on the tissue.</Real>
  <Use group="Times"/>
</Filter>
